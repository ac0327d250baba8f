import { problem, type Diagnostic } from "../core/model/diagnostic.ts";
import { didYouMean } from "../core/model/wording.ts";
import type { Scores } from "../core/score/score.ts";
import type { Settings } from "./project/settings.ts";

export interface Minimum {
  readonly item: string;
  readonly on: "score" | "low";
  readonly value: number;
}

/** Far above the error of floating point, and far below any difference that is meant. */
const TOLERANCE = 1e-9;

export function minimumsOf({ minimum }: Pick<Settings, "minimum">): Minimum[] {
  return Object.entries(minimum ?? {}).flatMap(([item, entry]) => {
    const values: { score?: number; low?: number } = typeof entry === "number" ? { score: entry } : entry;
    return (["score", "low"] as const).flatMap((on) =>
      values[on] === undefined ? [] : { item, on, value: values[on] },
    );
  });
}

export function meets(scores: Scores, { item, on, value }: Minimum): boolean {
  return (scores.get(item)?.[on] ?? -1) >= value - TOLERANCE;
}

export function subjectOf({ item, on }: Minimum): string {
  return `the ${on === "low" ? "low bound" : "score"} of ${item}`;
}

/** Why a minimum is not met, if it is not. `verb` joins the item to its value. */
export function shortfall(scores: Scores, minimum: Minimum, verb = "is"): Diagnostic | undefined {
  const { item, on, value } = minimum;
  const actual = scores.get(item)?.[on];
  if (actual === undefined) {
    const nextStep = didYouMean(item, scores.keys(), "name a normative item of the graph");
    return problem("unknown-item", `there is a minimum for ${item}, but no such normative item`, nextStep);
  }
  if (meets(scores, minimum)) return undefined;
  const message = `${subjectOf(minimum)} ${verb} ${Number(actual.toFixed(10))}, below its minimum of ${value}`;
  return { ...problem("below-minimum", message, `see where the points go: surety explain ${item}`), item };
}
