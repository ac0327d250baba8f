import { ignoreFault } from "../../core/model/diagnostic.ts";
import { expertsOf, judgementValue, placeOfKey, type Item } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { projectPath } from "../../system/files/paths.ts";
import { fileHistories, type FileVersion } from "../../system/git/file-history.ts";
import { ObjectStore } from "../../system/git/revision/objects.ts";
import type { Case } from "../case.ts";
import { parseItem } from "../project/item-file.ts";
import { contentOf, type Finding } from "./rule.ts";

type Version = { item: Item; age: number };
type Histories = ReadonlyMap<string, readonly FileVersion[]>;

/** The scores that were committed before their item's text, its references or a file that it cites last changed. */
export async function staleScores(open: Case): Promise<Finding[]> {
  const { project } = open;
  const items = [...open.items.values()].filter(
    ({ name, normative, score }) =>
      normative && judgementValue(score) !== undefined && project.graph.linksFrom(name).length === 0,
  );
  if (items.length === 0) return [];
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
  const readVersion = async ({ name, path }: Item, id: string): Promise<Item> =>
    parseItem(name, path, objects.read(id, path), project.settings.limits);
  const stale: Finding[] = [];
  for (const item of changed) {
    for (const expert of typeof item.score === "number" ? [undefined] : expertsOf(item.score)) {
      let scored: Version | undefined;
      for (const { id, age } of histories.get(item.path) ?? []) {
        const past = await readVersion(item, id).catch(ignoreFault);
        if (!past || scoreAsWritten(past, expert) !== scoreAsWritten(item, expert)) break;
        scored = { item: past, age };
      }
      const what = scored && changeSince(scored, item, root, histories);
      if (!what) continue;
      stale.push({
        message: `the score of ${item.name}${expert === undefined ? "" : ` by ${expert}`} is older than the last change to ${what}`,
        nextStep: "have it scored again; if the number stands, say so in a comment on its line",
        at: placeOfKey(item, "score"),
        item: item.name,
        identity: JSON.stringify([expert, contentOf(open, item.name)]),
      });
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

function changeSince(scored: Version, now: Item, root: string, histories: Histories): string | undefined {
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
