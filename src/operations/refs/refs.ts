import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { itemProblem } from "../../case/evidence/item-problem.ts";
import { mayBeRemote, sourcesOf } from "../../case/evidence/remote/key.ts";
import { lockKey, readLock } from "../../case/evidence/remote/lock.ts";
import { recordFetched } from "../../case/evidence/remote/record.ts";
import { RemoteReference, requireFreshFetches } from "../../case/evidence/remote/resolve.ts";
import { resolveReference } from "../../case/evidence/resolve.ts";
import type { Citation } from "../../case/evidence/types.ts";
import { diagnosticsOf, fail, type Diagnostic } from "../../core/model/diagnostic.ts";
import { defineEdit } from "../edit/edit-case.ts";
import { defineOperation } from "../operation.ts";
import { about, diagnostics, list, ONLY_ITEMS, version } from "../schema-parts.ts";

const REF_ENTRY = v.object({
  item: v.string(),
  type: v.string(),
  origin: v.string(),
  state: about(v.picklist(["current", "changed", "new", "copy", "unresolved"]), "Against the lock as it was before."),
  sha: v.nullable(v.string()),
  locked: v.nullable(v.string()),
});
type RefEntry = v.InferOutput<typeof REF_ENTRY>;

export const REFS_REPORT = v.object({ references: list(REF_ENTRY), problems: diagnostics });
export type RefsReport = v.InferOutput<typeof REFS_REPORT>;

export const listRefs = defineOperation({
  summary: "Compare remote references with the lock",
  input: v.object({ items: ONLY_ITEMS }),
  output: v.object({ version, ...REFS_REPORT.entries }),
  run: async (open, { items = [] }) => ({ version: 1, ...(await compareWithLock(open, items)).report }),
});

/** Records what can be fetched; the rest keep their records. With no names, it drops those that nothing cites. */
export const updateRefs = defineEdit({
  summary: "Fetch remote references into the lock and the mirror",
  input: listRefs.input,
  output: REFS_REPORT,
  async edit(edit, { items: names = [] }) {
    const { context, changes } = edit;
    if (context.runtime.offline) fail("offline", "refs update needs the network", "run it without --offline");
    requireFreshFetches(context);
    const { report, resolved } = await compareWithLock(edit, names);
    const whole = names.length === 0 && report.problems.length === 0;
    await recordFetched(changes, context.settings, resolved, whole ? await citedKeys(edit) : undefined);
    return report;
  },
});

async function compareWithLock(
  open: Case,
  names: readonly string[],
): Promise<{ report: RefsReport; resolved: RemoteReference[] }> {
  const { context } = open;
  open.project.requireItems(names);
  const lock = await readLock(context.source);
  const citations = await remoteCitations(open, names.length > 0 ? names : undefined);
  const outcomes = await Promise.allSettled(citations.map((citation) => resolveReference(citation, context)));
  const [references, problems, resolved]: [RefEntry[], Diagnostic[], RemoteReference[]] = [[], [], []];
  for (const [position, { item, index, reference }] of citations.entries()) {
    const outcome = outcomes[position];
    const { type } = reference;
    const [source = ""] = sourcesOf(reference, context);
    const lockedAs = (name: string): string | null => lock.references.get(lockKey({ type, source: name }))?.sha ?? null;
    if (outcome?.status === "rejected") {
      const origin = type === "url" || source.startsWith("{") ? source.replace(/[?{].*/, "") : source;
      references.push({ item: item.name, type, origin, state: "unresolved", sha: null, locked: lockedAs(source) });
      const key = index < 0 ? ["fallacies"] : ["references", index];
      const subject = `a reference of ${item.name} cannot be resolved`;
      for (const fault of diagnosticsOf(outcome.reason)) problems.push(await itemProblem(item, key, subject, fault));
    } else if (outcome?.value instanceof RemoteReference) {
      const { origin, sha, fetched } = outcome.value;
      const locked = lockedAs(outcome.value.source);
      const state = !fetched ? "copy" : locked === null ? "new" : locked === sha ? "current" : "changed";
      references.push({ item: item.name, type, origin, state, sha, locked });
      resolved.push(outcome.value);
    }
  }
  return { report: { references, problems }, resolved };
}

async function remoteCitations({ project, context }: Case, names?: readonly string[]): Promise<Citation[]> {
  return [...(await project.readItems(names)).values()]
    .flatMap((item) => [
      ...item.references.map((reference, index) => ({ item, index, reference })),
      ...Object.values(item.fallacies ?? {}).flatMap(({ reference }) =>
        reference ? { item, index: -1, reference } : [],
      ),
    ])
    .filter(({ reference }) => mayBeRemote(reference, context));
}

/** The two graphs share one lock. */
async function citedKeys(open: Case): Promise<Set<string>> {
  const { context } = open;
  const keys = new Set<string>();
  for (const graph of await open.graphs()) {
    for (const { reference } of await remoteCitations(graph)) {
      for (const source of sourcesOf(reference, context)) keys.add(lockKey({ type: reference.type, source }));
    }
  }
  return keys;
}
