import { ignoreFault } from "../../core/model/diagnostic.ts";
import { expertsOf, judgementValue, placeOfKey, type Item } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { projectPath } from "../../system/files/paths.ts";
import { blobsAt, fileHistories, type FileVersion } from "../../system/git/file-history.ts";
import { ObjectStore } from "../../system/git/revision/objects.ts";
import type { Case } from "../case.ts";
import { parseItem } from "../project/item-file.ts";
import { contentOf, type Finding } from "./rule.ts";

type Version = FileVersion & { item: Item };
type Score = { item: Item; expert: string | undefined; scored: Version };
/** A reference, by its position, that names another file than it did. */
type Repointed = { index: number; from: string; to: string };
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
  const histories = fileHistories(
    root,
    commit,
    new Set(items.flatMap((item) => [item.path, ...item.references.flatMap((one) => fileOf(one, root) ?? [])])),
  );
  // Most items never change after they are written, and their past need not be read.
  const changed = items.filter((item) => {
    const written = histories.get(item.path)?.at(-1)?.age ?? 0;
    return filesOf(item).some((path) => (histories.get(path)?.[0]?.age ?? Infinity) < written);
  });
  const objects = new ObjectStore(root);
  await objects.prefetch(changed.flatMap(({ path }) => histories.get(path)?.map(({ id }) => id) ?? []));
  const readVersion = async ({ name, path }: Item, id: string): Promise<Item> =>
    parseItem(name, path, objects.read(id, path), project.settings.limits);
  const scores: Score[] = [];
  for (const item of changed) {
    for (const expert of typeof item.score === "number" ? [undefined] : expertsOf(item.score)) {
      let scored: Version | undefined;
      for (const version of histories.get(item.path) ?? []) {
        const past = await readVersion(item, version.id).catch(ignoreFault);
        if (!past || scoreAsWritten(past, expert) !== scoreAsWritten(item, expert)) break;
        scored = { ...version, item: past };
      }
      if (scored) scores.push({ item, expert, scored });
    }
  }
  const placeOf = ({ commit }: Version, path: string): string => `${commit}:./${path}`;
  const blobs = blobsAt(
    root,
    scores.flatMap(({ item, scored }) => repointed(scored.item, item, root).map(({ from }) => placeOf(scored, from))),
  );
  /** Git sees no rename in a move that is not committed yet, or that was made as a copy and a later deletion. */
  const isCopy = (scored: Version, { from, to }: Repointed): boolean => {
    const [was, latest] = [blobs.get(placeOf(scored, from)), histories.get(to)?.[0]];
    if (was === undefined || latest) return was !== undefined && was === latest?.id;
    try {
      return Buffer.compare(objects.read(was, from), project.source.read(to)) === 0;
    } catch (error) {
      ignoreFault(error);
      return false;
    }
  };
  return scores.flatMap(({ item, expert, scored }) => {
    const what = changeSince(scored, item, root, histories, (move) => isCopy(scored, move));
    if (!what) return [];
    return {
      message: `the score of ${item.name}${expert === undefined ? "" : ` by ${expert}`} is older than the last change to ${what}`,
      nextStep: "have it scored again; if the number stands, say so in a comment on its line",
      at: placeOfKey(item, "score"),
      item: item.name,
      identity: JSON.stringify([expert, contentOf(open, item.name)]),
    };
  });
}

const LOCAL_TYPES: readonly unknown[] = ["file", "section", "lines", "value", "symbol"];

/** The file in the project that a reference cites, in whole or in part. */
function fileOf(reference: Item["references"][number] | undefined, root: string): string | undefined {
  if (typeof reference?.path !== "string" || !LOCAL_TYPES.includes(reference.type)) return undefined;
  const path = projectPath(root, reference.path);
  return /^(?:\.\.(?:\/|$)|\/|$)/.test(path) ? undefined : path;
}

/** Only whole files: a change elsewhere in a file says nothing about a cited part. */
function citedFiles({ references }: Item, root: string): string[] {
  return references.flatMap((reference) => (reference.type === "file" ? (fileOf(reference, root) ?? []) : []));
}

function repointed(before: Item, now: Item, root: string): Repointed[] {
  return now.references.flatMap((reference, index) => {
    const [from, to] = [fileOf(before.references[index], root), fileOf(reference, root)];
    return from === undefined || to === undefined || from === to ? [] : [{ index, from, to }];
  });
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
  scored: Version,
  now: Item,
  root: string,
  histories: Histories,
  isCopy: (move: Repointed) => boolean,
): string | undefined {
  const words = ({ text }: Item): string => text.replace(/\s+/g, " ").trim();
  if (words(scored.item) !== words(now)) return "its text";
  const moves = repointed(scored.item, now, root);
  const copies = moves.filter(isCopy);
  const moved = moves.filter(
    (move) => copies.includes(move) || wasMoved(move.from, histories.get(move.to) ?? [], scored),
  );
  const cited = ({ references }: Item): string =>
    canonicalJson(
      references.map((reference, at) => {
        const path = moved.some(({ index }) => index === at) ? null : reference.path;
        return { ...reference, path, why: null, format: null, interval: null };
      }),
    );
  if (cited(scored.item) !== cited(now)) return "its references";
  return citedFiles(now, root).find((path) => {
    const versions = histories.get(path) ?? [];
    const then = versions.find(({ age }) => age >= scored.age);
    return then !== undefined && then.id !== versions[0]?.id && !copies.some(({ to }) => to === path);
  });
}

/** Whether the file was at `from`, and no move since the score has changed it. The project's folder may have moved too. */
function wasMoved(from: string, versions: readonly FileVersion[], scored: Version): boolean {
  const since = versions.slice(0, versions.findIndex(({ age }) => age >= scored.age) + 1);
  const isPure = since.every(({ id, path }, at) => {
    const earlier = since[at + 1];
    return !earlier || earlier.path === path || earlier.id === id;
  });
  const isOrigin = ({ path }: FileVersion): boolean => `/${path}`.endsWith(`/${from}`);
  // A path that only ends like the file's own, such as a.txt for old/a.txt, is no move.
  return isPure && since.slice(-1).some(isOrigin) && since.some(({ path }) => path !== versions[0]?.path);
}
