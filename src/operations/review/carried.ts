import { parseItem } from "../../case/project/item-file.ts";
import type { Item } from "../../core/model/item.ts";
import { detectRenames, replacerOf, type Renames } from "../../core/model/renames.ts";
import { textOf } from "./changes.ts";
import { findVersion } from "./find.ts";
import { readFiles, type GraphCommit } from "./graph-log.ts";
import { noAnswer, type Past } from "./past.ts";
import type { Cited, ItemVersion } from "./types.ts";
import { versionOf } from "./versions.ts";

export interface Review {
  /** The item's name today. */
  readonly item: string;
  /** Its name when the review was recorded. */
  readonly name: string;
  readonly hash: string;
  /** Absent while the review is only in the work tree. */
  readonly origin: GraphCommit | undefined;
}

interface Succession {
  readonly later: Review;
  readonly earlier: Review;
  /** Old names by new name. */
  readonly renames: Renames;
}

/** The earlier reviews that these only carried over a rename or a cosmetic change. */
export async function carriedReviews(
  past: Past,
  reviews: readonly Review[],
  present: (name: string) => Promise<ItemVersion | undefined>,
): Promise<Review[]> {
  const byOrigin = new Map<GraphCommit | undefined, Review[]>();
  for (const review of reviews) {
    const group = byOrigin.get(review.origin) ?? [];
    byOrigin.set(review.origin, group);
    group.push(review);
  }
  const carried: Review[] = [];
  for (const [origin, group] of byOrigin) {
    for (const { later, earlier, renames } of await successions(past, origin, group)) {
      const now = await present(later.item);
      const after = await findVersion(past, later.name, later.hash, later.origin, now);
      const before = after && (await findVersion(past, earlier.name, earlier.hash, earlier.origin, now));
      if (after && before && (await readsTheSame(before, after, renames))) carried.push(earlier);
    }
  }
  return carried;
}

/** The reviews that those of one commit replaced, less the ones whose text was plainly reworded. */
async function successions(past: Past, origin: GraphCommit | undefined, group: Review[]): Promise<Succession[]> {
  const { log } = past;
  const parent = origin ? log.commit(origin.parents[0]) : log.tip;
  if (!parent) return [];
  const nodes = log.nodes(parent.commit);
  const renames = await renamesIn(past, origin, new Set(nodes.keys()));
  const stamps = group.flatMap((later) => {
    const name = renames.get(later.name) ?? later.name;
    const hash = /\bsha\s*=\s*"?([0-9a-f]{64})/.exec(nodes.get(name) ?? "")?.[1];
    return hash === undefined ? [] : { later, name, hash };
  });
  const found = [...log.origins(stamps, parent)].map(([stamp, commit]) => {
    const { later, name, hash } = stamp as (typeof stamps)[number];
    return { later, earlier: { item: later.item, name, hash, origin: commit }, renames };
  });
  if (!origin || renames.size > 0) return found;
  const { project } = past.open;
  const pathOf = ({ item }: Review): string => project.locate(item) ?? "";
  const files = readFiles(
    past.root,
    found.flatMap(({ earlier }) => [earlier.origin, origin].map(({ commit }) => [commit, pathOf(earlier)] as const)),
  );
  const parse = async (bytes: Buffer | undefined): Promise<Item | undefined> =>
    bytes && parseItem("", "", bytes, project.settings.limits);
  const items = await Promise.all(files.map((bytes) => parse(bytes).catch(noAnswer)));
  return found.filter((_, index) => {
    const [before, after] = [items[2 * index], items[2 * index + 1]];
    return !before || !after || lettersOf(before) === lettersOf(after);
  });
}

/** Old names by new name. */
async function renamesIn(past: Past, origin: GraphCommit | undefined, before: ReadonlySet<string>): Promise<Renames> {
  const { project } = past.open;
  const after = new Set(origin ? past.log.nodes(origin.commit).keys() : project.graph.names());
  const [removed, added] = [
    [...before].filter((name) => !after.has(name)),
    [...after].filter((name) => !before.has(name)),
  ];
  if (removed.length === 0 || added.length === 0) return new Map();
  const itemsAt = async (commit: string, names: string[]): Promise<Item[]> => {
    const items: Item[] = [];
    for (const name of names) items.push(...(await past.items(commit, name)).slice(0, 1));
    return items;
  };
  const gone = await itemsAt(origin ? `${origin.commit}^` : past.log.head, removed);
  const come = origin ? await itemsAt(origin.commit, added) : [...(await project.tryItems(added)).items.values()];
  return new Map(Array.from(detectRenames(gone, come), ([from, to]) => [to, from]));
}

/** With the renames undone, what is left must be cosmetic. */
async function readsTheSame(before: ItemVersion, after: ItemVersion, renames: Renames): Promise<boolean> {
  const undo = replacerOf(renames);
  const undoIn = async (cited: Cited, index: number): Promise<Cited> => {
    const old = before.references[index];
    if (!old || old.sha === cited.sha || renames.size === 0) return cited;
    const [oldText, text] = [textOf(await old.content()), textOf(await cited.content())];
    return text !== undefined && text !== oldText && undo(text) === oldText ? old : cited;
  };
  const text = after.item.text === before.item.text ? after.item.text : undo(after.item.text);
  const item = { ...after.item, name: before.item.name, text };
  const restored = versionOf(item, await Promise.all(after.references.map(undoIn)));
  return (await import("./cosmetic-versions.ts")).differsOnlyCosmetically(before, restored);
}

/** All that no re-wrapping can change. */
function lettersOf({ text }: Item): string {
  return text.replace(/[\s>]+/g, "");
}
