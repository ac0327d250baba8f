import type { Case } from "../../case/case.ts";
import type { Validation } from "../../case/evidence/validators/run.ts";
import type { Scoring } from "../../case/scores.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { ItemScore } from "../../core/score/score.ts";

export interface ScoreEntry extends Pick<ItemScore, "score" | "low" | "high" | "origin" | "standing" | "state"> {
  readonly id: string;
  readonly reviewed: boolean;
  /** What its validators gave, if they were run. */
  readonly validation?: Validation;
}

export interface ScoreReport {
  readonly version: 1;
  /** Validators were left out, so the scores may be too high. */
  readonly provisional: boolean;
  /** Of the normative items, in graph order. */
  readonly scores: readonly ScoreEntry[];
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
  /** The items that rest on a copy of a remote source, if there are any. */
  readonly on_copy?: readonly string[];
  /** The minimum scores that are not met, if there are any. */
  readonly unmet_minimums?: readonly Diagnostic[];
}

export function scoreReport(
  { reviews, problems, onCopy }: Case,
  { scores, validated, provisional }: Scoring,
  unmet: readonly Diagnostic[],
): ScoreReport {
  const entries = Array.from(scores, ([id, { score, low, high, origin, standing, state }]) => ({
    id,
    score,
    low,
    high,
    origin,
    standing,
    ...(state && { state }),
    reviewed: reviews.isReviewed(id),
    ...(validated.has(id) && { validation: validated.get(id) }),
  }));
  return {
    version: 1,
    provisional,
    scores: entries,
    problems,
    ...(onCopy.length > 0 && { on_copy: onCopy }),
    ...(unmet.length > 0 && { unmet_minimums: unmet }),
  };
}
