import type { Case } from "../../case/case.ts";
import { activeRules, findingsOf } from "../../case/findings/findings.ts";
import { INDEX, type CaseOptions } from "../../case/open.ts";
import { diagnosticsOf, type Diagnostic } from "../../core/model/diagnostic.ts";
import { lintSince, readBase } from "./since.ts";

export interface LintOptions {
  /** Takes remote references from the lock. */
  readonly local?: boolean;
  /** Leaves out what the merge base with this revision had too, and takes the severities from there. */
  readonly since?: string | undefined;
  /** Reads the index, not the work tree. */
  readonly staged?: boolean;
}

export interface LintReport {
  readonly findings: readonly Diagnostic[];
  /** The rules that were checked, each with what it finds. */
  readonly rules: Readonly<Record<string, string>>;
  readonly since?: { readonly commit: string; readonly known: number };
}

/** The gate. What keeps the case from being read comes back as errors, which no setting and no base excuses. */
export async function lint(open: Case, { since }: LintOptions = {}): Promise<LintReport> {
  // Under the same policy, or a remote source that has changed would be blamed on this change.
  const base = since === undefined ? undefined : await readBase({ ...open.workspace, runtime: open.runtime }, since);
  const { settings } = open.project;
  const has = { base: base?.base !== undefined, strict: base?.gate.strict === true || settings.strict === true };
  const active = activeRules(base?.gate ?? settings).filter(({ rule }) => !rule.needs || has[rule.needs]);
  const rules = Object.fromEntries(active.map(({ code, rule }) => [code, rule.summary]));
  try {
    await open.require();
    const { findings, known } = base ? await lintSince(open, base) : { findings: await findingsOf(open), known: 0 };
    // No rule has passed while an item is broken, since none has seen that item.
    return {
      findings,
      rules: open.faults.length > 0 ? {} : rules,
      ...(base && { since: { commit: base.commit, known } }),
    };
  } catch (error) {
    return { findings: diagnosticsOf(error).map((fault) => ({ ...fault, severity: "error" })), rules: {} };
  }
}

export function lintPolicy({ local, staged }: LintOptions): CaseOptions {
  return { at: staged ? INDEX : undefined, network: local ? "never" : "fetch", tolerate: "any" };
}
