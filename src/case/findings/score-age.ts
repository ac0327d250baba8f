import { diagnosticsOf } from "../../core/model/diagnostic.ts";
import { expertsOf, type Item } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { projectPath } from "../../system/files/paths.ts";
import { fileHistories, type FileVersion } from "../../system/git/file-history.ts";
import { ObjectStore } from "../../system/git/revision/objects.ts";
import { parseItem } from "../project/item-file.ts";
import type { Project } from "../project/project.ts";

export interface StaleScore {
  readonly item: Item;
  /** Absent for a bare number. */
  readonly expert: string | undefined;
  /** What changed, in words. */
  readonly changed: string;
}

type Histories = ReadonlyMap<string, readonly FileVersion[]>;

/** The scores that were committed before their item's text, its references or a file that it cites last changed. */
export async function staleScores(project: Project, items: readonly Item[]): Promise<StaleScore[]> {
  const { root, commit = "HEAD" } = project.source;
  const filesOf = (item: Item): string[] => [item.path, ...citedFiles(item, root)];
  const histories = fileHistories(root, commit, new Set(items.flatMap(filesOf)));
  // Most items never change after they are written, and their past need not be read.
  const changed = items.filter((item) => {
    const written = histories.get(item.path)?.at(-1)?.age ?? 0;
    return filesOf(item).some((path) => (histories.get(path)?.[0]?.age ?? Infinity) < written);
  });
  const objects = new ObjectStore(root);
  await objects.prefetch(changed.flatMap(({ path }) => histories.get(path)?.map(({ id }) => id) ?? []));
  const stale: StaleScore[] = [];
  for (const item of changed) {
    for (const expert of typeof item.score === "number" ? [undefined] : expertsOf(item.score)) {
      let scored: { item: Item; age: number } | undefined;
      for (const { id, age } of histories.get(item.path) ?? []) {
        const past = await readVersion(project, item, () => objects.read(id, item.path));
        if (!past || scoreAsWritten(past, expert) !== scoreAsWritten(item, expert)) break;
        scored = { item: past, age };
      }
      const what = scored && changeSince(scored, item, root, histories);
      if (what) stale.push({ item, expert, changed: what });
    }
  }
  return stale;
}

/** Only whole files: a change elsewhere in a file says nothing about a cited part. */
function citedFiles({ references }: Item, root: string): string[] {
  return references
    .flatMap(({ type, path }) => (type === "file" && typeof path === "string" ? projectPath(root, path) : []))
    .filter((path) => !/^(?:\.\.(?:\/|$)|\/|$)/.test(path));
}

async function readVersion({ settings }: Project, item: Item, read: () => Buffer): Promise<Item | undefined> {
  try {
    return await parseItem(item.name, item.path, read(), settings.limits);
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}

/** With the comment on its line, by which an expert renews a score without changing the number. */
function scoreAsWritten({ score, frontmatter }: Item, expert: string | undefined): string {
  const value = typeof score === "object" && expert !== undefined ? score[expert] : score;
  const block = /^["']?score["']? *:.*(?:\n(?:[ #].*)?$)*/m.exec(frontmatter)?.[0].split("\n") ?? [];
  const line = block.find((text) =>
    text
      .replace(/["']/g, "")
      .trimStart()
      .startsWith(`${expert ?? "score"}:`),
  );
  return JSON.stringify([value, / #(.*)/.exec(line ?? block[0] ?? "")?.[1]?.trim()]);
}

function changeSince(
  scored: { item: Item; age: number },
  now: Item,
  root: string,
  histories: Histories,
): string | undefined {
  const words = ({ text }: Item): string => text.replace(/\s+/g, " ").trim();
  const cited = ({ references }: Item): string =>
    canonicalJson(references.map((reference) => ({ ...reference, why: null, format: null, interval: null })));
  if (words(scored.item) !== words(now)) return "its text";
  if (cited(scored.item) !== cited(now)) return "its references";
  return citedFiles(now, root).find((path) => {
    const versions = histories.get(path) ?? [];
    const then = versions.find(({ age }) => age >= scored.age);
    return then !== undefined && then.id !== versions[0]?.id;
  });
}
