import { readCase, type OpenCase } from "../../case/case.ts";
import { lintCase } from "../../case/findings/lint-case.ts";
import { activeRules } from "../../case/findings/severities.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { diagnosticsOf, type Diagnostic } from "../../core/model/diagnostic.ts";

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
export async function lint(given: Workspace, { local, since, staged }: LintOptions = {}): Promise<LintReport> {
  const workspace = local ? { ...given, runtime: { ...given.runtime, offline: true } } : given;
  const base = since === undefined ? undefined : await (await import("./since.ts")).readBase(workspace, since);
  const source = staged ? await (await import("../../system/git/revisions.ts")).openIndex(workspace.root) : undefined;
  const check = async (open: OpenCase): Promise<LintReport> => {
    const { settings } = open.project;
    // A change may turn `strict` on for itself, but not off.
    const has = { base: base?.linted !== undefined, strict: base?.gate.strict === true || settings.strict === true };
    const active = activeRules(base?.gate ?? settings).filter(({ rule }) => !rule.needs || has[rule.needs]);
    const rules = Object.fromEntries(active.map(({ code, rule }) => [code, rule.summary]));
    if (!base) return { findings: await lintCase(open), rules };
    const { findings, known } = await (await import("./since.ts")).lintSince(open, base, has.strict);
    return { findings, rules, since: { commit: base.commit, known } };
  };
  try {
    return await readCase(workspace, check, { source });
  } catch (error) {
    return { findings: diagnosticsOf(error).map((fault) => ({ ...fault, severity: "error" })), rules: {} };
  } finally {
    source?.close();
  }
}
