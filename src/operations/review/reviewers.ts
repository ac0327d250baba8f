import type { Case } from "../../case/case.ts";
import { presentVersion, type ItemVersion } from "../../case/compare/versions.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { ignoreFault } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { detectRenames, type Renames } from "../../core/model/renames.ts";
import { byOrigin, readFiles, type GraphCommit } from "./graph-log.ts";
import { historyOf, type ItemHistory } from "./past.ts";
import type { Gap, Reviewer } from "./schema.ts";

export function isHash(stored: string | undefined): stored is string {
  return /^[0-9a-f]{64}$/.test(stored ?? "");
}

export function reviewerAt(history: ItemHistory, origin: GraphCommit | undefined, carried = false): Reviewer {
  const gap = history.log.gapAt(origin);
  if (gap || !origin) return { gap: gap ?? "uncommitted" };
  const { commit, author, email, date } = origin;
  return { recorded: { commit, author, email, date }, carried };
}

/** The stored reviews of these items, each with the commit that recorded it. */
export function storedReviews(history: ItemHistory, names: readonly string[]): Review[] {
  const stored = names.flatMap((name) => {
    const hash = history.open.project.graph.node(name)?.attributes.sha;
    return isHash(hash) ? { name, hash } : [];
  });
  const origins = history.log.origins(stored);
  return stored.map((entry) => ({ ...entry, item: entry.name, origin: origins.get(entry) }));
}

/** Who reviewed the version that each item's stored hash stands for, whether or not the item has changed since. */
export async function reviewers(open: Case, names: readonly string[]): Promise<Map<string, Reviewer>> {
  const history = historyOf(open);
  const found = await (history &&
    originalReviewers(history, storedReviews(history, names), (name) => presentOf(open, name)));
  return new Map(names.map((name) => [name, found?.get(name) ?? noReviewer(open.project.graph.node(name))]));
}

/** For a node or link that has no hash, or no history to look it up in. */
export function noReviewer(stored: { attributes: { sha?: string } } | undefined): Reviewer & { recorded?: undefined } {
  return { gap: isHash(stored?.attributes.sha) ? "no-repository" : "never-reviewed" };
}

/** Follows each review back through renames and cosmetic changes. */
export async function originalReviewers(
  history: ItemHistory,
  reviews: readonly Review[],
  present: (name: string) => Promise<ItemVersion | undefined>,
): Promise<Map<string, Reviewer>> {
  const found = new Map<string, Reviewer>();
  for (let round = reviews; round.length > 0; round = await carriedReviews(history, round, present)) {
    for (const { item, origin } of round) found.set(item, reviewerAt(history, origin, found.has(item)));
  }
  return found;
}

async function presentOf(open: Case, name: string): Promise<ItemVersion | undefined> {
  const subset = await open.only([name]).catch(ignoreFault);
  return subset && presentVersion(subset, name);
}

/** Why a version that was looked for is not there. */
export function gapOf(history: ItemHistory, reviewer: Reviewer): Gap {
  return reviewer.gap ?? (history.log.isShallow() ? "shallow" : "not-found");
}

export interface Review {
  /** The item's name today. */
  readonly item: string;
  /** Its name when the review was recorded. */
  readonly name: string;
  readonly hash: string;
  /** Absent while the review is only in the work tree. */
  readonly origin: GraphCommit | undefined;
}

interface ReplacedReview {
  readonly later: Review;
  readonly earlier: Review;
  /** Old names by new name. */
  readonly renames: Renames;
}

/** The earlier reviews that these merely repeat, after a rename or a cosmetic change. */
async function carriedReviews(
  history: ItemHistory,
  reviews: readonly Review[],
  present: (name: string) => Promise<ItemVersion | undefined>,
): Promise<Review[]> {
  const carried: Review[] = [];
  for (const [origin, group] of byOrigin(reviews)) {
    for (const { later, earlier, renames } of await replacedReviews(history, origin, group)) {
      const now = await present(later.item);
      const after = await findVersion(history, later.name, later.hash, later.origin, now);
      const before = after && (await findVersion(history, earlier.name, earlier.hash, earlier.origin, now));
      const { readsTheSame } = await import("../../case/compare/is-cosmetic.ts");
      if (after && before && (await readsTheSame(before, after, renames))) carried.push(earlier);
    }
  }
  return carried;
}

/** The reviews that those of one commit replaced, less the ones whose text was plainly reworded. */
async function replacedReviews(
  history: ItemHistory,
  origin: GraphCommit | undefined,
  group: Review[],
): Promise<ReplacedReview[]> {
  const { log } = history;
  const parent = origin ? log.commit(origin.parents[0]) : log.tip;
  if (!parent) return [];
  const nodes = log.nodes(parent.commit);
  const renames = await renamesIn(history, origin, new Set(nodes.keys()));
  const stored = group.flatMap((later) => {
    const name = renames.get(later.name) ?? later.name;
    const hash = /\bsha\s*=\s*"?([0-9a-f]{64})/.exec(nodes.get(name) ?? "")?.[1];
    return hash === undefined ? [] : { later, name, hash };
  });
  const found = [...log.origins(stored, parent)].map(([entry, commit]) => {
    const { later, name, hash } = entry as (typeof stored)[number];
    return { later, earlier: { item: later.item, name, hash, origin: commit }, renames };
  });
  if (!origin || renames.size > 0) return found;
  const { project } = history.open;
  const pathOf = ({ item }: Review): string => project.locate(item) ?? "";
  const files = readFiles(
    history.root,
    found.flatMap(({ earlier }) => [earlier.origin, origin].map(({ commit }) => [commit, pathOf(earlier)] as const)),
  );
  const parse = async (bytes: Buffer | undefined): Promise<Item | undefined> =>
    bytes && parseItem("", "", bytes, project.settings.limits);
  const items = await Promise.all(files.map((bytes) => parse(bytes).catch(ignoreFault)));
  return found.filter((_, index) => {
    const [before, after] = [items[2 * index], items[2 * index + 1]];
    return !before || !after || lettersOf(before) === lettersOf(after);
  });
}

/** Old names by new name. */
async function renamesIn(
  history: ItemHistory,
  origin: GraphCommit | undefined,
  before: ReadonlySet<string>,
): Promise<Renames> {
  const { project } = history.open;
  const after = new Set(origin ? history.log.nodes(origin.commit).keys() : project.graph.names());
  const removed = [...before].filter((name) => !after.has(name));
  const added = [...after].filter((name) => !before.has(name));
  if (removed.length === 0 || added.length === 0) return new Map();
  const itemsAt = async (commit: string, names: string[]): Promise<Item[]> => {
    const items: Item[] = [];
    for (const name of names) items.push(...(await history.items(commit, name)).slice(0, 1));
    return items;
  };
  const gone = await itemsAt(origin ? `${origin.commit}^` : history.log.head, removed);
  const come = origin ? await itemsAt(origin.commit, added) : [...(await project.tryItems(added)).items.values()];
  // A twin left unpaired would have whoever renamed it named as its reviewer.
  return new Map(Array.from(detectRenames(gone, come, { twins: true }), ([from, to]) => [to, from]));
}

/** The text without spaces and quote marks, which re-wrapping cannot change. */
function lettersOf({ text }: Item): string {
  return text.replace(/[\s>]+/g, "");
}

/** The version of an item that gives this hash. `origin` is the commit that recorded it, if any did. */
export async function findVersion(
  history: ItemHistory,
  name: string,
  hash: string,
  origin: GraphCommit | undefined,
  present: ItemVersion | undefined,
): Promise<ItemVersion | undefined> {
  if (present?.hash === hash) return present;
  for await (const commit of history.commitsAround(origin?.commit, [name])) {
    for await (const version of history.versions(commit, name, present)) if (version.hash === hash) return version;
  }
  // An item that was renamed while unreviewed still has the hash from its old name.
  const oldName = (origin && history.log.nodeWith(origin.commit, hash)) ?? name;
  return oldName === name ? undefined : findVersion(history, oldName, hash, origin, undefined);
}
