import type { Case } from "../../case/case.ts";
import { openCase } from "../../case/open.ts";
import { termsContext } from "../../case/terms.ts";
import { canonicalJson, termsHash, termsOf, type Terms } from "../../core/model/terms.ts";
import { historyOf, ignoreFault, type ItemHistory } from "./past.ts";
import { gapOf, reviewerAt } from "./reviewers.ts";
import type { TermChange } from "./schema.ts";
import type { Reviewed } from "./versions.ts";

/** For each item, the terms that its stored `terms` hash stands for. */
export async function reviewedTerms(open: Case, names: readonly string[]): Promise<Map<string, Reviewed<Terms>>> {
  const history = historyOf(open);
  const stored = names.map((node) => ({ node, hash: open.project.graph.node(node)?.attributes.terms ?? "" }));
  const origins = history?.log.origins(stored.filter(({ hash }) => hash !== ""));
  const atCommit = new Map<string, Map<string, Terms> | undefined>();
  const found = new Map<string, Reviewed<Terms>>();
  for (const entry of stored) {
    const { node, hash } = entry;
    if (!history || hash === "") {
      const gap = hash === "" ? "never-reviewed" : "no-repository";
      found.set(node, { reviewer: { gap }, gap });
      continue;
    }
    const origin = origins?.get(entry);
    const reviewer = reviewerAt(history, origin);
    found.set(node, { reviewer, gap: gapOf(history, reviewer) });
    for await (const commit of history.commitsAround(origin?.commit, [node])) {
      if (!atCommit.has(commit)) atCommit.set(commit, await termsAt(history, commit, names).catch(ignoreFault));
      const version = atCommit.get(commit)?.get(node);
      if (!version || termsHash(version) !== hash) continue;
      found.set(node, { reviewer, version });
      break;
    }
  }
  return found;
}

export function termChanges(before: Terms, after: Terms): TermChange[] {
  const keys = Object.keys({ ...before, ...after }) as (keyof Terms)[];
  return keys
    .filter((key) => canonicalJson(before[key]) !== canonicalJson(after[key]))
    .map((key) => ({ key, before: before[key] ?? null, after: after[key] ?? null }));
}

/** Every item is read, since any may have been a defeater. */
async function termsAt(history: ItemHistory, commit: string, names: readonly string[]): Promise<Map<string, Terms>> {
  const { project } = await openCase(history.open.workspace, { at: await history.source(commit), tolerate: "shape" });
  const items = await project.readItems();
  const context = termsContext(project, items);
  const wanted = names.flatMap((name) => items.get(name) ?? []);
  return new Map(wanted.map((item) => [item.name, termsOf(item, context)]));
}
