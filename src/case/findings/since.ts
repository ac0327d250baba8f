import { diagnosticsOf, fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { gitTop } from "../../system/files/paths.ts";
import { failOutsideGit, git, outputOf, runGit } from "../../system/git/git.ts";
import { Repository } from "../../system/git/revision/repository.ts";
import type { Case } from "../case.ts";
import { readCase } from "../open.ts";
import { readSettings } from "../project/settings.ts";
import { fixedErrors, forReport, runRules, type Identified } from "./findings.ts";
import { withRanges } from "./places.ts";
import type { Baseline } from "./rule.ts";

/** What one graph is held against, as far as the merge base can be read. */
export interface Base extends Baseline {
  readonly found: readonly Identified[];
  /** Why it could not be read. */
  readonly notes: readonly Diagnostic[];
}

/** The case at a commit, for as long as `work` lasts. */
export function readCaseAt<T>(open: Case, commit: string, work: (past: Case) => Promise<T>): Promise<T> {
  // Under the same policy, or a remote source that has changed would be blamed on this change.
  const workspace = { ...open.workspace, runtime: open.runtime };
  return readCase(workspace, work, { at: commit, quiet: true, tolerate: "any" });
}

/** A base that is faulty excuses nothing, but must not stop the change that mends it. `past` is of either graph. */
export async function baseOf(open: Case, past: Case, commit: string): Promise<Base> {
  const { settings: gate, kind, source } = past.project;
  try {
    const other = await past.other("any");
    const base = kind === open.project.kind ? past : other;
    if (!base?.exists) {
      // Without a graph, only the settings can be at fault.
      const settings = await readSettings(source);
      return { gate: past.exists || other ? settings : open.project.settings, found: [], notes: [] };
    }
    await base.require();
    return { gate, base, found: await runRules(await base.read()), notes: [] };
  } catch (error) {
    const cause = diagnosticsOf(error)[0]?.message ?? "";
    const message = `the merge base ${commit.slice(0, 7)} cannot be read, so every finding counts as new: ${cause}`;
    const note = warning("unreadable-base", message, "check by hand that this change raises no score");
    return { gate, found: [], notes: [note] };
  }
}

/** `known` counts the findings that the base had too. */
export async function findingsSince(open: Case, base: Base): Promise<{ findings: Diagnostic[]; known: number }> {
  const found = await runRules(await open.read({ lenient: true }), base);
  const old = new Map<string, number>();
  for (const { key, isUnsure } of base.found) if (!isUnsure || !base.scoring) old.set(key, (old.get(key) ?? 0) + 1);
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

export async function mergeBase(root: string, revision: string): Promise<string> {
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
