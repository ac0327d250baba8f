import { warning, type Diagnostic } from "../core/model/diagnostic.ts";
import type { Graph } from "../core/model/graph.ts";
import { judgementValue, type Item } from "../core/model/item.ts";
import { computeScores, type Scores } from "../core/score/score.ts";
import { assess, type Assessment } from "./assess.ts";
import type { OpenCase } from "./case.ts";
import type { EvidenceContext } from "./evidence/types.ts";
import type { Validation } from "./evidence/validators/run.ts";
import { keySlips } from "./findings/misspelt-key.ts";
import { scoreInput } from "./score-input.ts";

export interface ScoredCase extends Assessment {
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
  readonly results?: (open: OpenCase, assessment: Assessment) => Promise<Map<string, Validation>>;
}

/** The leaves whose validators count. An unreviewed one scores 0 whatever they say. */
export function measuredItems(graph: Graph, { items, reviews }: Assessment, unreviewed = false): Item[] {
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

export const PROVISIONAL: Diagnostic = warning(
  "provisional",
  "validators were not run, so the scores are provisional and may be too high",
  "leave out --no-validate before you rely on them",
);

/** Logs its warnings. Unresolved references are returned as `problems`, for the caller to weigh. */
export async function scoreCase(open: OpenCase, options: ScoreOptions): Promise<ScoredCase> {
  const { validate, validateUnreviewed, results } = options;
  const {
    project: { graph },
    context,
  } = open;
  const assessment = await assess(open);
  const { items } = assessment;
  const measured = validate ? measuredItems(graph, assessment, validateUnreviewed) : [];
  const validated = results ? await results(open, assessment) : await validateItems(measured, context);
  for (const { harmful, ...slip } of await keySlips(items.values(), open.project)) {
    if (harmful) context.runtime.log.report(slip);
  }
  for (const item of items.values()) {
    const unused = unusedScore(item, graph, validate);
    if (unused) context.runtime.log.report({ ...unused, at: { file: item.path }, item: item.name });
  }
  if (!validate) context.runtime.log.report(PROVISIONAL);
  return {
    ...assessment,
    validated,
    provisional: !validate,
    scores: computeScores(scoreInput(open.project, assessment, validated)),
  };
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
