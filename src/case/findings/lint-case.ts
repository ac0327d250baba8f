import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { assess, type Assessment } from "../assess.ts";
import type { OpenCase } from "../case.ts";
import type { LintedCase } from "./rule.ts";
import { activeRules, unknownRules, type Gate } from "./severities.ts";

export interface Identified {
  readonly finding: Diagnostic;
  /** The same in every revision that has this finding. */
  readonly key: string;
}

/** Every finding under the project's own settings, errors first. It throws if an item cannot be read. */
export async function lintCase(open: OpenCase, assessment?: Assessment): Promise<Diagnostic[]> {
  const { project } = open;
  const linted = { ...(assessment ?? (await assess(open))), project, strict: project.settings.strict === true };
  return [...(await unknownRules(project)), ...forReport(await runRules(linted, project.settings))];
}

export async function runRules(linted: LintedCase, gate: Gate): Promise<Identified[]> {
  const found: Identified[] = [];
  for (const { code, rule, severity } of activeRules(gate)) {
    for (const { message, nextStep, at, item, identity = message } of await rule.check(linted)) {
      found.push({
        finding: { code, severity, message, nextStep, at, item },
        key: `${code}\0${item ?? ""}\0${identity}`,
      });
    }
  }
  return found;
}

/** Errors first. An item that fails as unreviewed is not named again for its terms: one review records both. */
export function forReport(found: readonly Identified[]): Diagnostic[] {
  const findings = found.map(({ finding }) => finding);
  const errors = findings.filter(({ severity }) => severity === "error");
  const unreviewed = new Set(errors.filter(({ code }) => code === "unreviewed-item").map(({ item }) => item));
  return [...errors, ...findings.filter(({ severity }) => severity !== "error")].filter(
    ({ code, item }) => code !== "changed-terms" || !unreviewed.has(item),
  );
}
