import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Finding, Rule } from "../rule.ts";
import { findStrays } from "../strays.ts";

const finding = ({ message, nextStep, at }: Diagnostic): Finding => ({ message, nextStep, at });

export const strayItem: Rule = {
  summary: "A file looks like an item, but no graph names it",
  severity: "warning",
  check: async ({ project }) => (await findStrays(project, "stray-item")).map(finding),
};

/** Stray evidence can only leave a score too low. A stray doubt leaves it too high. */
export const strayDefeater: Rule = {
  summary: "A file states a doubt, but no graph names it",
  severity: "error",
  check: async ({ project }) => (await findStrays(project, "stray-defeater")).map(finding),
};
