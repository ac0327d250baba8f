import type { Scores } from "../../../core/score/score.ts";
import type { Case } from "../../case.ts";
import { pairItems } from "../../compare/pairs.ts";
import { meets, minimumsOf, shortfall, subjectOf, type Minimum } from "../../minimums.ts";
import { validatorRange } from "../../scores.ts";
import { placeInSettings } from "../places.ts";
import { knownRange, type Baseline, type Finding, type Rule } from "../rule.ts";

export const belowMinimum: Rule = {
  summary: "A score is below its minimum in the settings",
  severity: "error",
  check: (open, baseline) =>
    minimumsInForce(open, baseline).flatMap((minimum): Finding | [] => {
      const { item, on, value, dropped } = minimum;
      const at = placeInSettings(open, "minimum", item);
      const { worst, best } = knownRange(open, baseline);
      const isExact = best.get(item)?.[on] === worst.get(item)?.[on] && open.faults.length === 0;
      const fault = shortfall(best, minimum, isExact ? "is" : "is at most");
      const identity = `${on} ${value}${hasFallen(best, baseline?.base, minimum) ? " and falling" : ""}`;
      if (fault) return { message: fault.message, nextStep: fault.nextStep, at, item, identity };
      if (!dropped || meets(worst, minimum)) return [];
      // `score` reads the change's own settings, so nothing else would hold it to this minimum.
      const message = `this change lowers the minimum of ${value} for ${subjectOf(minimum)}, which rests on validators`;
      return { message, nextStep: "keep the minimum, or have whoever owns the gate approve the change", at, item };
    }),
};

export const uncheckedMinimum: Rule = {
  summary: "Only validators can tell whether a minimum is met",
  severity: "warning",
  check: (open, baseline) =>
    minimumsInForce(open, baseline).flatMap((minimum): Finding | [] => {
      const { worst, best } = knownRange(open, baseline);
      if (minimum.dropped || meets(worst, minimum) || !meets(best, minimum)) return [];
      const message = `whether ${subjectOf(minimum)} reaches its minimum of ${minimum.value} depends on validators`;
      const at = placeInSettings(open, "minimum", minimum.item);
      return { message, nextStep: "lint runs none; surety check does", at, item: minimum.item };
    }),
};

/** The project's own, and those of the merge base that it has `dropped` or lowered. */
function minimumsInForce(open: Case, { base, gate }: Baseline = { gate: {} }): (Minimum & { dropped?: true })[] {
  const { project } = open;
  if (project.kind === "needs") return [];
  const own = minimumsOf(project.settings);
  const earlier = minimumsOf(gate);
  const renames = base && earlier.some(({ item }) => !open.items.has(item)) ? pairItems(base, open).renames : undefined;
  const dropped = earlier
    .map((old) => ({ ...old, item: renames?.get(old.item) ?? old.item, dropped: true as const }))
    .filter((old) => !own.some(({ item, on, value }) => item === old.item && on === old.on && value >= old.value));
  return [...own, ...dropped];
}

/** A shortfall that the merge base had too is new if it has grown. */
function hasFallen(scores: Scores, base: Case | undefined, minimum: Minimum): boolean {
  const value = base && validatorRange(base).best.get(minimum.item)?.[minimum.on];
  return value !== undefined && !meets(scores, { ...minimum, value });
}
