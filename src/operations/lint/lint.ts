import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import {
  activeRules,
  findingsOf,
  fixedErrors,
  forReport,
  runRules,
  type Identified,
} from "../../case/findings/findings.ts";
import { withRanges } from "../../case/findings/places.ts";
import type { Baseline } from "../../case/findings/rule.ts";
import { INDEX, readCase } from "../../case/open.ts";
import { readSettings } from "../../case/project/settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { countErrors, diagnosticsOf, fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { gitTop } from "../../system/files/paths.ts";
import { failOutsideGit, git, outputOf, runGit } from "../../system/git/git.ts";
import { Repository } from "../../system/git/revision/repository.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, flag, text, version } from "../schema-parts.ts";

export const lintSchema = v.object({
  version,
  errors: v.number(),
  warnings: v.number(),
  since: v.optional(v.object({ commit: text, known: v.number() })),
  findings: diagnostics,
});

/** `rules` are those that were checked, each with what it finds. SARIF and JUnit list them. */
const output = v.object({ ...lintSchema.entries, rules: v.record(text, text) });

type Checked = Pick<v.InferOutput<typeof output>, "findings" | "rules" | "since">;

export const lintOperation = defineOperation({
  summary: "Check the case against every rule",
  input: v.object({
    /** Takes remote references from the lock. */
    local: flag,
    /** Leaves out what the merge base with this revision had too, and takes the severities from there. */
    since: v.optional(text),
    /** Reads the index, not the work tree. */
    staged: flag,
  }),
  output,
  policy: ({ local, staged }) => ({
    at: staged ? INDEX : undefined,
    network: local ? "never" : "fetch",
    tolerate: "any",
  }),
  async run(open, { since }) {
    const checked = await check(open, since);
    const errors = countErrors(checked.findings);
    return { version: 1, errors, warnings: checked.findings.length - errors, ...checked };
  },
});

/** What keeps the case from being read comes back as errors, which no setting and no base excuses. */
async function check(open: Case, since: string | undefined): Promise<Checked> {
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
    const faults = withRanges(open.project, diagnosticsOf(error));
    return { findings: faults.map((fault) => ({ ...fault, severity: "error" })), rules: {} };
  }
}

/** The merge base, as far as it can be read. */
export interface Base extends Baseline {
  readonly commit: string;
  readonly found: readonly Identified[];
  /** Why it could not be read. */
  readonly notes: readonly Diagnostic[];
}

/** A base that is faulty excuses nothing, but must not stop the change that mends it. */
async function readBase(workspace: Workspace, revision: string): Promise<Base> {
  const commit = await mergeBase(workspace.root, revision);
  const lint = async (base: Case): Promise<Base> => {
    const gate = base.project.settings;
    try {
      // Without a graph, only the settings can be at fault.
      if (!base.exists) return { commit, gate: await readSettings(base.project.source), found: [], notes: [] };
      await base.require();
      return { commit, gate, base, found: await runRules(await base.read()), notes: [] };
    } catch (error) {
      const cause = diagnosticsOf(error)[0]?.message ?? "";
      const message = `the merge base ${commit.slice(0, 7)} cannot be read, so every finding counts as new: ${cause}`;
      const note = warning("unreadable-base", message, "check by hand that this change raises no score");
      return { commit, gate, found: [], notes: [note] };
    }
  };
  return readCase(workspace, lint, { at: commit, quiet: true, tolerate: "any" });
}

/** `known` counts the findings that the base had too. */
async function lintSince(open: Case, base: Base): Promise<{ findings: Diagnostic[]; known: number }> {
  const found = await runRules(await open.read({ lenient: true }), base);
  const old = new Map<string, number>();
  for (const { key } of base.found) old.set(key, (old.get(key) ?? 0) + 1);
  const fresh = found.filter(({ key }) => {
    const left = old.get(key) ?? 0;
    old.set(key, left - 1);
    return left <= 0;
  });
  const findings = forReport(fresh);
  return {
    findings: [...fixedErrors(open), ...withRanges(open.project, findings, open.items), ...base.notes],
    known: Math.max(0, forReport(found).length - findings.length),
  };
}

async function mergeBase(root: string, revision: string): Promise<string> {
  const repository = new Repository(gitTop(root) ?? failOutsideGit());
  const args = ["merge-base", await repository.commitNamed(revision), "HEAD"];
  const result = await runGit(root, args);
  if (result.code !== 1) return outputOf(root, args, result).toString().trim();
  if ((await git(root, ["rev-parse", "--is-shallow-repository"])).startsWith("true")) {
    const nextStep = "run git fetch --unshallow; in CI, set GIT_DEPTH: 0 (GitLab) or fetch-depth: 0 (GitHub)";
    fail("no-merge-base", `this clone is too shallow to show where HEAD left ${revision}`, nextStep);
  }
  const message = `HEAD and ${revision} share no history`;
  const nextStep = "name the branch that this change will be merged into";
  fail("no-merge-base", message, nextStep);
}
