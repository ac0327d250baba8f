// A rename, a cosmetic change or a handover writes a new hash, though nobody has accepted anything.
import type { Case } from "../../case/case.ts";
import { presentVersion, type ItemVersion } from "../../case/compare/versions.ts";
import { ignoreFault } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { remembered } from "../../core/model/remembered.ts";
import { detectRenames, type Renames } from "../../core/model/renames.ts";
import { renamedTerms, termsHash, type Terms } from "../../core/model/terms.ts";
import { findEnds, findTerms, findVersion, type Sought } from "./find-reviewed.ts";
import { linkKey } from "./graph-delta.ts";
import type { GraphCommit, GraphStep, StoredHash } from "./graph-log.ts";
import type { ItemHistory } from "./past.ts";
import type { Gap } from "./schema.ts";

/** A stored hash of an item's text, of its terms, or of a link. */
export interface Review {
  readonly part: "text" | "terms" | "link";
  /** The item, or the link's parent and child, as they are named today. */
  readonly today: readonly string[];
  /** Their names when it was recorded. */
  readonly names: readonly string[];
  readonly hash: string;
  /** Absent while the review is only in the work tree. */
  readonly origin: GraphCommit | undefined;
}

export function storedHashOf({ part, names: [node], hash }: Omit<Review, "origin">): StoredHash {
  return part === "terms" && node !== undefined ? { hash, node } : { hash };
}

/** The earlier review that this one merely repeats, or why nobody can be named. Undefined if it is a review of its own. */
export async function carriedFrom(history: ItemHistory, review: Review): Promise<Review | Gap | undefined> {
  const { log } = history;
  const steps = await log.stepsTo(review.origin);
  for (const [index, parent] of log.parentsOf(review.origin).entries()) {
    const step = steps[index];
    const found = step && (await carriedOver(history, review, parent, step));
    if (found) return found;
  }
  return undefined;
}

async function carriedOver(
  history: ItemHistory,
  review: Review,
  parent: GraphCommit,
  step: GraphStep,
): Promise<Review | Gap | undefined> {
  const { part, origin } = review;
  // A hash stays as it is if its item is renamed while unreviewed.
  const later = { ...review, names: (part !== "terms" && step.brought.get(review.hash)?.split("\0")) || review.names };
  const renames = await remembered(renamesByStep, step, () => renamesIn(history, origin, parent, step));
  const names = later.names.map((name) => renames.get(name) ?? name);
  const [first = "", second] = names;
  const before = step.before.get(second === undefined ? first : linkKey(first, second));
  const hash = part === "terms" ? before?.terms : before?.sha;
  if (hash === undefined) {
    if (part !== "terms" || before?.sha === undefined || (await history.log.hasTerms(parent))) return undefined;
    // `manage strict` writes the first terms, beside reviews that it leaves as they are.
    const sha = step.after.get(later.names[0] ?? "")?.sha ?? before.sha;
    const isOld =
      sha === before.sha || (await carriedOver(history, { ...later, part: "text", hash: sha }, parent, step));
    return isOld ? "opted-in" : undefined;
  }
  const stored = storedHashOf({ ...later, names, hash });
  const earlier = { ...later, names, hash, origin: (await history.log.origins([stored], parent)).get(stored) };
  const isSame = await (part === "terms" ? sameTerms : sameContent)(history, earlier, later, renames);
  if (isSame !== undefined) return isSame ? earlier : undefined;
  // Whoever renamed it is not named just because the versions are lost.
  return names.some((name, end) => name !== later.names[end]) ? "not-found" : undefined;
}

/** Undefined if a version cannot be found. */
async function sameContent(
  history: ItemHistory,
  earlier: Review,
  later: Review,
  renames: Renames,
): Promise<boolean | undefined> {
  const [after, before] = [await versionsOf(history, later), await versionsOf(history, earlier)];
  if (!after || !before) return undefined;
  for (const [end, version] of after.entries()) {
    const old = before[end];
    if (!old) return false;
    if (old.hash === version.hash) continue;
    if (renames.size === 0 && lettersOf(old.item) !== lettersOf(version.item)) return false;
    const { readsTheSame } = await import("../../case/compare/is-cosmetic.ts");
    if (!(await readsTheSame(old, version, renames))) return false;
  }
  return true;
}

async function versionsOf(
  history: ItemHistory,
  { today, names, hash, origin }: Review,
): Promise<ItemVersion[] | undefined> {
  const ends: Sought[] = [];
  for (const [end, name] of names.entries())
    ends.push({ name, present: await presentOf(history.open, today[end] ?? name) });
  const [only] = ends;
  if (!only || ends.length > 1) return findEnds(history, ends, hash, origin);
  const version = await findVersion(history, only, hash, origin);
  return version && [version];
}

async function presentOf(open: Case, name: string): Promise<ItemVersion | undefined> {
  const subset = await open.only([name]).catch(ignoreFault);
  return subset && presentVersion(subset, name);
}

/** Whether the terms differ in nothing but the names of items and experts. Undefined if they cannot be found. */
async function sameTerms(
  history: ItemHistory,
  earlier: Review,
  later: Review,
  renames: Renames,
): Promise<boolean | undefined> {
  if (earlier.hash === later.hash) return true;
  const find = ({ names: [name = ""], hash, origin }: Review): Promise<Terms | undefined> =>
    findTerms(history, name, hash, origin);
  const after = await find(later);
  if (!after) return undefined;
  const undone = renamedTerms(after, (name) => renames.get(name) ?? name);
  if (termsHash(undone) === earlier.hash) return true;
  if (typeof after.score !== "object" && typeof after.completeness !== "object") return false;
  const [old] = await history.items(earlier.origin?.commit ?? history.log.head, earlier.names[0] ?? "");
  const handedBack = (from: Pick<Terms, "score" | "completeness"> | undefined): boolean => {
    const [score, completeness] = (["score", "completeness"] as const).map((key) =>
      typeof undone[key] === "object" && numbersOf(from?.[key]) === numbersOf(undone[key]) ? from?.[key] : undone[key],
    );
    const keepsNumbers =
      movesNoNumber(from?.score, undone.score) && movesNoNumber(from?.completeness, undone.completeness);
    return keepsNumbers && termsHash({ ...undone, score, completeness }) === earlier.hash;
  };
  if (handedBack(old)) return true;
  // The earlier terms may have been committed apart from the item.
  return (
    later.origin !== undefined &&
    handedBack((await history.items(`${later.origin.commit}^`, earlier.names[0] ?? ""))[0])
  );
}

function numbersOf(judgement: Item["score"]): string {
  return typeof judgement === "object" ? Object.values(judgement).sort().join() : "none";
}

/** Whether each expert who is in both has kept their number. */
function movesNoNumber(before: Item["score"], after: Item["score"]): boolean {
  if (typeof before !== "object" || typeof after !== "object") return true;
  return Object.entries(before).every(([expert, value]) => !Object.hasOwn(after, expert) || after[expert] === value);
}

const renamesByStep = new WeakMap<GraphStep, Promise<Renames>>();

/** Old names by new name. */
async function renamesIn(
  history: ItemHistory,
  origin: GraphCommit | undefined,
  parent: GraphCommit,
  step: GraphStep,
): Promise<Renames> {
  const onlyIn = (one: GraphStep["before"], other: GraphStep["before"]): string[] =>
    [...one.keys()].filter((key) => !other.has(key) && !key.includes("\0")).sort();
  const [removed, added] = [onlyIn(step.before, step.after), onlyIn(step.after, step.before)];
  if (removed.length === 0 || added.length === 0) return new Map();
  const itemsAt = async (commit: string, names: string[]): Promise<Item[]> => {
    const items: Item[] = [];
    for (const name of names) items.push(...(await history.items(commit, name)).slice(0, 1));
    return items;
  };
  const previous = !origin ? history.log.head : origin.parents.length > 1 ? parent.commit : `${origin.commit}^`;
  const gone = await itemsAt(previous, removed);
  const { project } = history.open;
  const come = origin
    ? await itemsAt(origin.commit, added)
    : [...(await project.tryItems(added.filter((name) => project.graph.node(name)))).items.values()];
  // A twin left unpaired would have whoever renamed it named as its reviewer.
  return new Map(Array.from(detectRenames(gone, come, { twins: true }), ([from, to]) => [to, from]));
}

/** The text without spaces and quote marks, which re-wrapping cannot change. */
function lettersOf({ text }: Item): string {
  return text.replace(/[\s>]+/g, "");
}
