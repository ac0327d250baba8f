import { computeScores, type Scores } from "../core/score/score.ts";
import type { Assessment } from "./assess.ts";
import type { Project } from "./project/project.ts";
import { measuredItems } from "./score-case.ts";
import { scoreInput } from "./score-input.ts";

export interface ScoreRange {
  readonly worst: Scores;
  readonly best: Scores;
}

const ranges = new WeakMap<Assessment["reviews"], ScoreRange>();

/** What is known without running a validator: the scores if all gave 0, and if all gave 1. It checks nothing: see `checkScoring`. */
export function scoreRange(project: Project, assessment: Assessment): ScoreRange {
  const { reviews } = assessment;
  const known = ranges.get(reviews);
  if (known) return known;
  const measured = measuredItems(project.graph, assessment);
  const given = (score: number): Scores =>
    computeScores({
      ...scoreInput(project, assessment, new Map(measured.map(({ name }) => [name, { score }]))),
      lenient: true,
    });
  const worst = given(0);
  const range = { worst, best: measured.length === 0 ? worst : given(1) };
  ranges.set(reviews, range);
  return range;
}
