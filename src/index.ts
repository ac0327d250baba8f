// The library. All that this file exports keeps working in every later release, so it stays small.
import { availableParallelism } from "node:os";
import { readCase } from "./case/open.ts";
import type { Workspace } from "./case/project/workspace.ts";
import { fail, messageOf, type Diagnostic } from "./core/model/diagnostic.ts";
import { awaitingReview } from "./operations/lint/unreviewed.ts";
import { exportFolder } from "./operations/modules/export-folder.ts";
import { perform } from "./operations/operation.ts";
import type { ScoreReport } from "./operations/score/schema.ts";
import { scoreOperation } from "./operations/score/score.ts";
import { realFolder } from "./system/files/root.ts";

export type {
  PluginContext,
  ReferencePlugin,
  ReferencePluginResult,
  ValidatorPlugin,
  ValidatorPluginResult,
} from "./case/plugins/javascript/types.ts";
export type { CheckedResult, Validation } from "./case/evidence/validators/run.ts";
export { SuretyError, type Diagnostic, type Place, type Severity } from "./core/model/diagnostic.ts";
export type { ScoreEntry, ScoreReport } from "./operations/score/schema.ts";

export interface ProjectOptions {
  /** Work on the needs graph. */
  readonly needs?: boolean;
  /** With `false`, none of the project's own code runs. */
  readonly plugins?: boolean;
  /** Take remote references from the lock and the mirror alone. */
  readonly offline?: boolean;
  /** Gets what the command would log, other than the result's `problems` and `unmet_minimums`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** What awaits review, in graph order. */
export interface UnreviewedReport {
  readonly unreviewed_items: readonly string[];
  readonly suspect_links: readonly { readonly parent: string; readonly child: string }[];
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
  /** The items that rest on a copy of a remote source, if there are any. */
  readonly on_copy?: readonly string[];
}

/** What awaits review in the project whose graph file is in `root`, as `manage lint` lists it. */
export async function findUnreviewed(root: string, options: ProjectOptions = {}): Promise<UnreviewedReport> {
  const { reviews, problems, onCopy } = await inProject(root, options, (workspace) =>
    readCase(workspace, (open) => open.read()),
  );
  return { ...awaitingReview(reviews), problems, ...(onCopy.length > 0 && { on_copy: onCopy }) };
}

/** The scores, as `score --format json` gives them. */
export async function scoreProject(
  root: string,
  options: ProjectOptions & { readonly validate?: boolean } = {},
): Promise<ScoreReport> {
  const { validate } = options;
  return (await inProject(root, options, (workspace) => perform(scoreOperation, workspace, { validate }))).output;
}

/** Records a review of these items as they now stand, as `manage set-item` does. */
export async function recordReview(
  root: string,
  items: readonly string[],
  options: ProjectOptions & { readonly links?: boolean } = {},
): Promise<void> {
  const [{ performEdit }, { setItem }] = await Promise.all([
    import("./operations/edit/edit-case.ts"),
    import("./operations/review/record.ts"),
  ]);
  await inProject(root, options, (workspace) => performEdit(setItem, workspace, { items, links: options.links }));
}

/** A refusal by the system reaches the caller as a `SuretyError`, like every other fault that is not ours. */
async function inProject<T>(
  root: string,
  options: ProjectOptions,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  try {
    return await work(workspaceAt(root, options));
  } catch (error) {
    if (typeof error === "object" && error !== null && "syscall" in error)
      fail("system", messageOf(error), "remove the cause, and try again");
    throw error;
  }
}

function workspaceAt(
  root: string,
  { needs = false, plugins = true, offline = false, onDiagnostic }: ProjectOptions,
): Workspace {
  const ignore = (): void => undefined;
  const log = { report: onDiagnostic ?? ignore, info: ignore, debug: ignore, progress: ignore };
  const runtime = { env: process.env, log, plugins, offline, workers: availableParallelism(), exportFolder };
  return { root: realFolder(root), graph: needs ? "needs" : "main", runtime };
}
