import type { Case } from "../case.ts";
import { hasStaleTerms } from "../terms.ts";
import { inputRaises } from "./input-raises.ts";
import { inputsHash, inputsOf, storedInputs } from "./inputs.ts";
import { pairItems, type Pairing } from "./pairs.ts";
import { raisingEdits, type Raise } from "./raises.ts";
import { presentVersion } from "./versions.ts";

/** Every rise, or possible rise, with its cause, and with whether a person has reviewed that cause. */
export async function raisesBetween(
  before: Case,
  after: Case,
  pairing: Pairing = pairItems(before, after),
): Promise<Raise[]> {
  const raises: Raise[] = [];
  const origins = new Map(pairing.pairs.map(([old, item]) => [item.name, old.name]));
  const isNew = (name: string): Promise<boolean> =>
    isReviewedAnew(before, origins.get(name) ?? name, after, name, pairing);
  for (const { holder, ...raise } of raisingEdits(before, after, pairing)) {
    const { item: name } = raise;
    // A defeater's keys are not shown in a review of its claim.
    if ((await isNew(name)) && (holder === undefined || (await isNew(holder)))) continue;
    const accounted = await isAccounted(before, after, holder ?? name, raise.key);
    raises.push({ ...raise, ...(accounted && { accounted }) });
  }
  const unaccounted = async (past: Case, now: Case): Promise<Raise[]> =>
    (await raisesBetween(past, now)).filter(({ accounted }) => !accounted);
  return [...raises, ...(await inputRaises(before, after, pairing, unaccounted))];
}

/** A review that a rename or `review --cosmetic` carried over is not a new one. */
async function isReviewedAnew(before: Case, from: string, after: Case, to: string, pairing: Pairing): Promise<boolean> {
  const [old, item] = [before.items.get(from), after.items.get(to)];
  if (!old || !item || !after.reviews.isReviewed(to) || pairing.sameContent(old, item)) return false;
  const [was, is] = [presentVersion(before, from), presentVersion(after, to)];
  if (!was || !is) return true;
  const { readsTheSame } = await import("./is-cosmetic.ts");
  return !(await readsTheSame(was, is, new Map(Array.from(pairing.renames, ([first, second]) => [second, first]))));
}

/** Opting in to `strict` records the terms of every item, and is no review. */
async function isAccounted(before: Case, after: Case, name: string, key: string): Promise<boolean> {
  const item = after.items.get(name);
  if (!item) return false;
  if (key === "answered") return storedInputs(after, name) === inputsHash(await inputsOf(after, item));
  const isStrict = [before, after].every(({ project }) => project.settings.strict);
  return isStrict && !hasStaleTerms(after, item);
}
