import { warning, type Diagnostic } from "../core/model/diagnostic.ts";
import type { Graph } from "../core/model/graph.ts";
import { judgementValue, type Item } from "../core/model/item.ts";
import { reachable } from "../core/model/order.ts";
import { checkScoring } from "../core/score/check.ts";
import { computeScores, type Scores } from "../core/score/score.ts";
import { DEFAULT_ANSWERED, type ItemScore, type ScoreInput } from "../core/score/types.ts";
import type { Case } from "./case.ts";
import type { EvidenceContext } from "./evidence/types.ts";
import type { Validation } from "./evidence/validators/run.ts";
import { ignoredKeys } from "./findings/misspelt-key.ts";

/** The scores of a case, with what they were made from. */
export interface Scoring extends ScoreInput {
  readonly scores: Scores;
  readonly validated: ReadonlyMap<string, Validation>;
  /** Validators were left out, so the scores may be too high. */
  readonly provisional: boolean;
}

export interface ScoreOptions {
  readonly validate: boolean;
  /** Validates unreviewed leaves too, to show what a review would bring. They still score 0. */
  readonly validateUnreviewed?: boolean;
  /** Gives results that were made elsewhere, in place of running the validators. */
  readonly results?: (open: Case) => Promise<Map<string, Validation>>;
}

export interface ScoreRange {
  readonly worst: Scores;
  readonly best: Scores;
}

export const PROVISIONAL: Diagnostic = warning(
  "provisional",
  "validators were not run, so the scores are provisional and may be too high",
  "leave out --no-validate before you rely on them",
);

/** Fails on a broken item. It logs its warnings, and leaves the case's `problems` for the caller to weigh. */
export function scoreCase(open: Case, options: ScoreOptions): Promise<Scoring> {
  const { validate, validateUnreviewed = false, results } = options;
  const score = async (): Promise<Scoring> => {
    const { items, context } = await open.read();
    const measured = validate ? measuredItems(open, validateUnreviewed) : [];
    const validated = results ? await results(open) : await validateItems(measured, context);
    await warnOfUnusedKeys(open, [...items.values()], validate);
    if (!validate) context.runtime.log.report(PROVISIONAL);
    const input = scoreInput(open, validated);
    return { ...input, validated, provisional: !validate, scores: computeScores(input) };
  };
  return results ? score() : open.once(`scores ${String(validate)} ${String(validateUnreviewed)}`, score);
}

/** Logs the keys of these items that look as if they bore on a score, and do not. */
export async function warnOfUnusedKeys(open: Case, items: readonly Item[], validate: boolean): Promise<void> {
  const { log } = open.context.runtime;
  for (const { harmful, ...slip } of await ignoredKeys(items, open.project)) if (harmful) log.report(slip);
  for (const item of items) {
    const unused = unusedScore(item, open.project.graph, validate);
    if (unused) log.report({ ...unused, at: { file: item.path }, item: item.name });
  }
}

/** The one way to the engine, so that no caller forgets the settings. */
export function scoreInput(
  { project, items, reviews, references }: Case,
  validated: ScoreInput["validated"],
): ScoreInput {
  const { graph, graphPath, settings } = project;
  const { combine = "mean", answered = DEFAULT_ANSWERED } = settings;
  return { graph, graphPath, items, reviews, references, validated, combine, answered };
}

/** The weights, bounds and defeaters that keep the case from being scored. */
export function scoringFaults(open: Case): readonly Diagnostic[] {
  return open.once("scoring faults", () => checkScoring(scoreInput(open, new Map())));
}

/** The scores if every validator gave 0, and if every one gave 1. It runs none, and fails on nothing. */
export function validatorRange(open: Case): ScoreRange {
  return open.once("validator range", () => {
    const measured = measuredItems(open);
    const given = (score: number): Scores =>
      computeScores({ ...scoreInput(open, new Map(measured.map(({ name }) => [name, { score }]))), lenient: true });
    const worst = given(0);
    return { worst, best: measured.length === 0 ? worst : given(1) };
  });
}

/**
 * Widens a range for the items that are broken or cannot be scored. Such an item may be a confirmed defeater of
 * anything but what it rests on itself, so all other scores may be as low as 0.
 */
export function allowingForFaults(open: Case, range: ScoreRange): ScoreRange {
  const { graph } = open.project;
  const faulty = new Set([...open.faults, ...scoringFaults(open)].map(({ item = "" }) => item));
  const [only, second] = faulty;
  if (only === undefined) return range;
  // With several, it is not worth a pass for each to find what lies beneath them all.
  const safe = graph.withDescendants(second === undefined ? graph.childrenOf(only) : []);
  const lowered = (score: ItemScore): ItemScore => ({ ...score, score: 0, low: 0, standing: "defeated" });
  const worst = new Map(Array.from(range.worst, ([name, score]) => [name, safe.has(name) ? score : lowered(score)]));
  return { worst, best: range.best };
}

/** The leaves whose validators count. An unreviewed one scores 0 whatever they say. */
export function measuredItems({ project: { graph }, items, reviews }: Case, unreviewed = false): Item[] {
  return [...items.values()].filter(
    ({ name, normative, evidence }) =>
      evidence.length > 0 &&
      normative &&
      graph.linksFrom(name).length === 0 &&
      (unreviewed || reviews.isReviewed(name)),
  );
}

/** Loads the validators' code only if there is something to validate. */
export async function validateItems(
  items: readonly Item[],
  context: EvidenceContext,
): Promise<Map<string, Validation>> {
  return items.length > 0 ? (await import("./evidence/validators/run.ts")).runValidators(items, context) : new Map();
}

export function unusedScore(
  { name, normative, score, evidence, references }: Item,
  graph: Graph,
  validate: boolean,
): Diagnostic | undefined {
  if (!normative || (score === undefined && evidence.length === 0)) return undefined;
  if (graph.linksFrom(name).length > 0) {
    const message = `${name} has children, so its own ${score === undefined ? "evidence" : "score"} is not used`;
    return warning("score-on-claim", message, "move it to a child, or state the doubt as completeness");
  }
  if (references.length > 0 || (validate && evidence.length > 0) || judgementValue(score) === undefined)
    return undefined;
  const message = `${name} has an expert score but no reference and no validator's result, so it scores 0`;
  return warning("score-without-evidence", message, "add the references that the score rests on");
}

/** The leaves that have validators, and all that they support or defend. */
export function restingOnValidators({ project: { graph }, items }: Case): Set<string> {
  const leaves = [...items.values()].filter(
    ({ name, evidence }) => evidence.length > 0 && graph.linksFrom(name).length === 0,
  );
  return reachable(
    leaves.map(({ name }) => name),
    (name) => [...graph.parentsOf(name), ...(items.get(name)?.defeats ?? [])],
  );
}
