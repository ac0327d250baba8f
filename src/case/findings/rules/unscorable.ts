import { checkScoring } from "../../../core/score/check.ts";
import type { Rule } from "../rule.ts";

export const unscorable: Rule = {
  summary: "A weight, bounds or a defeater that keeps the case from being scored",
  severity: "error",
  check: ({ project: { graph, graphPath }, items }) => checkScoring({ graph, graphPath, items }),
};
