import { assess } from "../../case/assess.ts";
import { readCase, type OpenCase } from "../../case/case.ts";
import { forReport, runRules, type Identified } from "../../case/findings/lint-case.ts";
import type { LintedCase } from "../../case/findings/rule.ts";
import { unknownRules, type Gate } from "../../case/findings/severities.ts";
import { readSettings } from "../../case/project/read-settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { diagnosticsOf, fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { gitTop } from "../../system/files/root.ts";
import { failOutsideGit, git, outputOf, runGit } from "../../system/git/git.ts";
import { Repository } from "../../system/git/revision/repository.ts";
import { openRevision } from "../../system/git/revisions.ts";

/** The merge base, as far as it can be read. */
export interface Base {
  readonly commit: string;
  readonly gate: Gate;
  readonly linted?: LintedCase;
  readonly found: readonly Identified[];
  /** Why it could not be read. */
  readonly notes: readonly Diagnostic[];
}

const QUIET = { report: () => undefined, info: () => undefined, debug: () => undefined, progress: () => undefined };

/** A base that is faulty excuses nothing, but must not stop the change that mends it. */
export async function readBase(workspace: Workspace, revision: string): Promise<Base> {
  const commit = await mergeBase(workspace.root, revision);
  const source = await openRevision(workspace.root, commit);
  let gate: Gate = {};
  try {
    gate = await readSettings(source);
    if (!source.exists(GRAPH_FILES[workspace.graph])) return { commit, gate, found: [], notes: [] };
    const lint = async (open: OpenCase): Promise<Base> => {
      const linted = { ...(await assess(open)), project: open.project, strict: gate.strict === true };
      return { commit, gate, linted, found: await runRules(linted, gate), notes: [] };
    };
    return await readCase({ ...workspace, runtime: { ...workspace.runtime, log: QUIET } }, lint, { source });
  } catch (error) {
    const cause = diagnosticsOf(error)[0]?.message ?? "";
    const message = `the merge base ${commit.slice(0, 7)} cannot be read, so every finding counts as new: ${cause}`;
    const note = warning("unreadable-base", message, "check by hand that this change raises no score");
    return { commit, gate, found: [], notes: [note] };
  } finally {
    source.close();
  }
}

/** `known` counts the findings that the base had too. */
export async function lintSince(
  open: OpenCase,
  base: Base,
  strict: boolean,
): Promise<{ findings: Diagnostic[]; known: number }> {
  const { project } = open;
  const linted = { ...(await assess(open)), project, strict, base: base.linted, baseGate: base.gate };
  const found = await runRules(linted, base.gate);
  const old = new Map<string, number>();
  for (const { key } of base.found) old.set(key, (old.get(key) ?? 0) + 1);
  const fresh = found.filter(({ key }) => {
    const left = old.get(key) ?? 0;
    old.set(key, left - 1);
    return left <= 0;
  });
  const findings = forReport(fresh);
  return {
    findings: [...(await unknownRules(project)), ...findings, ...base.notes],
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
  fail(
    "no-merge-base",
    `HEAD and ${revision} share no history`,
    "name the branch that this change will be merged into",
  );
}
