import type { Link } from "../../core/model/graph.ts";
import { judgementValue, type Combine, type Item } from "../../core/model/item.ts";
import { canonicalJson, defeatersOf } from "../../core/model/terms.ts";
import { CERTAIN, judged } from "../../core/score/leaf.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Bounded, Scores } from "../../core/score/types.ts";
import type { Case } from "../case.ts";
import { restingOnValidators, scoreInput } from "../scores.ts";
import type { Pairing } from "./pairs.ts";

export interface Raise {
  /** As it is named now. */
  readonly item: string;
  /** A frontmatter key, or `children`, `weight`, `defeaters`, `answered` or `inputs`. */
  readonly key: string;
  /** Such as "score went from 0.5 to 0.9". */
  readonly edit: string;
  /** False where it depends on what validators give, or on how the children add up. */
  readonly certain: boolean;
  /** A person has reviewed this very cause. */
  readonly accounted?: true;
}

/** `holder` is the item whose terms hold the key, if that is another. */
export type RaisingEdit = Raise & { readonly holder?: string };

type Value = "score" | "low";
type Edit = Omit<RaisingEdit, "item">;

/** For the same children, each gives at least as much as the one before. */
const RISING: readonly Combine[] = ["doubts", "product", "min", "mean", "max"];
const ROUNDING = 1e-12;

/** Every edit of terms that raises, or may raise, a score or a standing. It runs no validator. */
export function raisingEdits(before: Case, after: Case, { pairs, renamed }: Pairing): RaisingEdit[] {
  const [pastDefeaters, defeaters] = [defeatersOf(before.items.values()), defeatersOf(after.items.values())];
  const [was, is] = [scoreInput(before, new Map()), scoreInput(after, new Map())];
  const raises: RaisingEdit[] = [];
  for (const [old, item] of pairs) {
    if (!item.normative) continue;
    // An unreviewed item scores 0 whatever its terms, but its standing still reaches the claims above it.
    const edits = after.reviews.isReviewed(item.name) ? scoreEdits(before, old, after, item, renamed) : [];
    for (const dropped of droppedDoubts(before, old, after, item, renamed))
      if (!edits.some(({ edit }) => edit === dropped.edit)) edits.push(dropped);
    const doubts = new Set(defeaters.get(item.name));
    for (const name of pastDefeaters.get(old.name) ?? []) {
      const stays = doubts.has(renamed(name));
      const doubt = before.items.get(name);
      if (doubt) edits.push(...defeaterEdits(doubt, stays ? after.items.get(renamed(name)) : undefined));
    }
    if (is.answered < was.answered && defeaters.has(item.name)) {
      const edit = `the score that answers its defeaters went from ${was.answered} to ${is.answered}`;
      edits.push({ key: "answered", edit, certain: false });
    }
    for (const edit of edits) raises.push({ item: item.name, ...edit });
  }
  return raises;
}

type Renamed = Pairing["renamed"];

function scoreEdits(before: Case, old: Item, after: Case, item: Item, renamed: Renamed): Edit[] {
  const edits = childEdits(before, old, after, item, renamed);
  const children = after.project.graph.linksFrom(item.name).length;
  const combineOf = (side: Case, { combine }: Item): Combine => combine ?? side.project.settings.combine ?? "mean";
  const [from, to] = [combineOf(before, old), combineOf(after, item)];
  if (from !== to && RISING.indexOf(to) > RISING.indexOf(from) && children > 1)
    edits.push({ key: "combine", edit: `combine went from ${from} to ${to}`, certain: false });
  if (old.frontmatter !== item.frontmatter) edits.push(...keyEdits(old, item, children === 0));
  return edits;
}

/** Dropping a child that is in doubt can better a claim's standing, even where its score stays. */
function* droppedDoubts(past: Case, old: Item, present: Case, item: Item, renamed: Renamed): Generator<Edit> {
  for (const { child } of past.project.graph.linksFrom(old.name)) {
    if (present.project.graph.link(item.name, renamed(child))) continue;
    const standing = expertScores(past).get(child)?.standing;
    if (standing === "defeated" || standing === "in doubt")
      yield { key: "children", edit: `the child ${child} was dropped`, certain: false };
  }
}

const shown = (value?: number): string => (value === undefined ? "none" : String(Number(value.toPrecision(12))));

function went(key: string, from: number | undefined, to: number | undefined): Edit {
  return { key, edit: `${key} went from ${shown(from)} to ${shown(to)}`, certain: true };
}

/** Edits of the claim: they count whether the defeater is reviewed or not. */
function* defeaterEdits(old: Item, doubt: Item | undefined): Generator<Edit> {
  const edit = (key: string, what: string): Edit => ({
    key,
    edit: `the defeater ${(doubt ?? old).name} ${what}`,
    certain: false,
    ...(doubt && { holder: doubt.name }),
  });
  if (!doubt) {
    yield edit("defeaters", "no longer stands against it");
    return;
  }
  const [from, to] = [old.strength ?? 1, doubt.strength ?? 1];
  if (to < from) yield edit("strength", `went from strength ${shown(from)} to ${shown(to)}`);
  if (old.confirmed && !doubt.confirmed) yield edit("confirmed", "is no longer confirmed");
  if (old.accepted === undefined && doubt.accepted !== undefined) yield edit("accepted", "is now accepted");
}

/** A minimum may be on the low bound, which can rise while the score stands or falls. */
function* boundsEdits(key: string, what: string, from: Bounded | undefined, to: Bounded | undefined): Generator<Edit> {
  const [was, is] = [from ?? CERTAIN, to ?? CERTAIN];
  if (is.low <= was.low + ROUNDING && is.high <= was.high + ROUNDING) return;
  const range = ({ low, high }: Bounded): string => `[${shown(low)}, ${shown(high)}]`;
  yield { key, edit: `${what} went from ${range(was)} to ${range(is)}`, certain: false };
}

function* keyEdits(old: Item, item: Item, isLeaf: boolean): Generator<Edit> {
  const [wasComplete = 1, isComplete = 1] = [judgementValue(old.completeness), judgementValue(item.completeness)];
  const [wasJudged, isJudged] = [judged(old.completeness), judged(item.completeness)];
  if (isComplete > wasComplete + ROUNDING) yield went("completeness", wasComplete, isComplete);
  else yield* boundsEdits("completeness", "the bounds of completeness", wasJudged, isJudged);
  if (old.waived !== undefined && item.waived === undefined)
    yield { key: "waived", edit: "it is no longer waived", certain: false };
  if (!isLeaf) return;

  // With no expert's score, a validator's result counts in full.
  const [from, to] = [judgementValue(old.score), judgementValue(item.score)];
  const unscored = old.evidence.length > 0 && item.evidence.length > 0 ? 1 : 0;
  const counts = item.references.length > 0 || item.evidence.length > 0;
  if (counts && (to ?? unscored) > (from ?? (old.evidence.length > 0 ? 1 : 0)) + ROUNDING)
    yield went("score", from, to);
  else if (counts && (to ?? unscored) > 0)
    yield* boundsEdits("bounds", "bounds", judged(old.score, old.bounds), judged(item.score, item.bounds));
  const kept = new Set(item.evidence.map(canonicalJson));
  for (const { type } of counts ? old.evidence.filter((validator) => !kept.has(canonicalJson(validator))) : []) {
    const fate = item.evidence.some((other) => other.type === type) ? "changed" : "removed";
    yield { key: "evidence", edit: `the validator ${type} was ${fate}`, certain: false };
  }
  if (old.evidence.length === 0 && item.evidence.length > 0 && (from === undefined || old.references.length === 0))
    yield { key: "evidence", edit: "it has a validator where it had no evidence that counted", certain: false };
}

function childEdits(past: Case, old: Item, present: Case, item: Item, renamed: Renamed): Edit[] {
  const [was, is] = [past.project.graph.linksFrom(old.name), present.project.graph.linksFrom(item.name)];
  const weightOf = ({ attributes }: Link): number => Number(attributes.weight ?? 1);
  const isSame = (link: Link, other?: Link): boolean =>
    renamed(link.child) === other?.child && weightOf(link) === weightOf(other);
  if (was.length === is.length && was.every((link, index) => isSame(link, is[index]))) return [];

  const certain = isPlain(past, old) && isPlain(present, item);
  const levelOf = (value: Value): number =>
    was.length === 0 ? scoreOf(past, old.name, value) : mean(was.map((link) => shareOf(past, link, value)));
  const [level, lowLevel] = [levelOf("score"), levelOf("low")];
  const now = new Map(is.map((link) => [link.child, link]));
  const edits: Edit[] = [];
  for (const link of was) {
    const kept = now.get(renamed(link.child));
    now.delete(renamed(link.child));
    if (kept && !isSame(link, kept)) {
      const edit = `the weight of ${kept.child} went from ${weightOf(link)} to ${weightOf(kept)}`;
      edits.push({ key: "weight", edit, certain: false });
    }
    if (kept) continue;
    // Once its last child goes, the item's own score counts.
    const lifts =
      is.length === 0
        ? scoreOf(present, item.name) > scoreOf(past, old.name) + ROUNDING
        : shareOf(past, link) < level - ROUNDING;
    if (lifts || !certain || (is.length > 0 && shareOf(past, link, "low") < lowLevel - ROUNDING))
      edits.push({ key: "children", edit: `the child ${link.child} was dropped`, certain: certain && lifts });
  }
  for (const link of now.values()) {
    const lifts = shareOf(present, link) > level + ROUNDING;
    if (lifts || !certain || shareOf(present, link, "low") > lowLevel + ROUNDING)
      edits.push({ key: "children", edit: `the child ${link.child} was added`, certain: certain && lifts });
  }
  return edits;
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Without validators. A case is scored only if some claim's children changed. */
function expertScores(open: Case): Scores {
  return open.once("expert scores", () => computeScores({ ...scoreInput(open, new Map()), lenient: true }));
}

function scoreOf(open: Case, name: string, value: Value = "score"): number {
  return expertScores(open).get(name)?.[value] ?? 0;
}

function shareOf(open: Case, link: Link, value?: Value): number {
  return open.reviews.isSound(link) ? scoreOf(open, link.child, value) : 0;
}

/** Whether its score is an unweighted mean that rests on no validator. */
function isPlain(open: Case, { name, combine }: Item): boolean {
  const { graph, settings } = open.project;
  const isWeighted = graph.linksFrom(name).some(({ attributes }) => attributes.weight !== undefined);
  const measured = open.once("resting on validators", () => restingOnValidators(open));
  return (combine ?? settings.combine ?? "mean") === "mean" && !isWeighted && !measured.has(name);
}
