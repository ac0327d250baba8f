import { diagnosticsOf, problem, type Diagnostic, type Severity } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/wording.ts";
import type { Case } from "../case.ts";
import type { Scoring } from "../scores.ts";
import { faultsOf, placeInSettings, withRanges } from "./places.ts";
import type { Baseline, Gate, Rule } from "./rule.ts";
import { RULES } from "./table.ts";

export interface Identified {
  readonly finding: Diagnostic;
  /** The same in every revision that has this finding. */
  readonly key: string;
  readonly isUnsure: boolean;
}

/** Every finding under the project's own settings, errors first. A broken item is one of them. */
export function findingsOf(open: Case): Promise<Diagnostic[]> {
  return open.once("findings", async () => {
    const found = await runRules(await open.read({ lenient: true }));
    return [...fixedErrors(open), ...withRanges(open.project, forReport(found), open.items)];
  });
}

/** Only the errors of one graph that has been read. The other rules are not run, since some read the history. */
export async function errorsOf(open: Case, scoring?: Scoring): Promise<Diagnostic[]> {
  const { settings } = open.project;
  const off = activeRules(settings).flatMap(({ code, severity }) =>
    severity === "error" ? [] : [[code, "off"] as const],
  );
  const gate = { ...settings, rules: { ...settings.rules, ...Object.fromEntries(off) } };
  const found = forReport(await runRules(open, { gate, scoring }));
  return [...fixedErrors(open), ...found.filter(({ severity }) => severity === "error")];
}

/** What no setting and no merge base excuses: broken items, and settings for rules that do not exist. */
export function fixedErrors(open: Case): Diagnostic[] {
  const known = Object.keys(RULES);
  // Errors, since a misspelt name would leave a rule looser than its author meant.
  const unknownRules = Object.keys(open.project.settings.rules ?? {})
    .filter((code) => !known.includes(code))
    .map((code) => {
      const nextStep = didYouMean(code, known, `name one of: ${known.join(", ")}`);
      return problem("unknown-rule", `there is no rule ${code}`, nextStep, placeInSettings(open, "rules", code));
    });
  return [...faultsOf(open).map((fault): Diagnostic => ({ ...fault, severity: "error" })), ...unknownRules];
}

export async function runRules(open: Case, baseline?: Baseline): Promise<Identified[]> {
  const found: Identified[] = [];
  const gate = baseline?.gate ?? open.project.settings;
  for (const { code, rule, severity: ofRule } of activeRules(gate)) {
    for (const one of await rule.check(open, baseline)) {
      const { message, nextStep, at, item, identity = message, defaultSeverity = ofRule, isUnsure = false } = one;
      const severity = gate.rules?.[code] ? ofRule : defaultSeverity;
      found.push({
        finding: { code, severity, message, nextStep, at, item },
        key: `${code}\0${item ?? ""}\0${identity}`,
        isUnsure,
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

function activeRules({ rules }: Gate): { code: string; rule: Rule; severity: Severity }[] {
  return Object.entries(RULES).flatMap(([code, rule]) => {
    const severity = rules?.[code] ?? rule.severity;
    return severity === "off" || severity === false ? [] : { code, rule, severity };
  });
}

/** The rules that can find something in this run, each with what it finds. */
export function checkedRules({ project: { settings } }: Case, baseline?: Baseline): Record<string, string> {
  const { gate = settings, base, scoring } = baseline ?? {};
  const has = { base, scoring, strict: gate.strict === true || settings.strict === true };
  const active = activeRules(gate).filter(({ rule }) => !rule.needs || has[rule.needs]);
  return Object.fromEntries(active.map(({ code, rule }) => [code, rule.summary]));
}

/** What kept a case from being read, as errors that no setting and no merge base excuses. */
export function asErrors({ project }: Case, error: unknown): Diagnostic[] {
  return withRanges(project, diagnosticsOf(error)).map((fault) => ({ ...fault, severity: "error" }));
}
