import { availableParallelism } from "node:os";
import type { Workspace } from "../../case/project/workspace.ts";
import { fail, messageOf, type Diagnostic } from "../../core/model/diagnostic.ts";
import { exportFolder } from "../../operations/modules/export-folder.ts";
import { realFolder } from "../../system/files/paths.ts";

export interface ProjectOptions {
  /** Work on the needs graph. */
  readonly needs?: boolean;
  /** With `false`, none of the project's own code runs. */
  readonly plugins?: boolean;
  /** Take remote references from the lock and the mirror alone. */
  readonly offline?: boolean;
  /** Gets what the command would log, other than the result's `problems` and `unmet_minimums`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** Stops validators, plugins and fetches. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export function workspaceAt(
  root: string,
  { needs = false, plugins = true, offline = false, onDiagnostic, signal }: ProjectOptions,
): Workspace {
  const ignore = (): void => undefined;
  const log = { report: onDiagnostic ?? ignore, info: ignore, debug: ignore, progress: ignore };
  const runtime = { env: process.env, log, plugins, offline, workers: availableParallelism(), signal, exportFolder };
  return { root: realFolder(root), graph: needs ? "needs" : "main", runtime };
}

/** A refusal by the system reaches the caller as a `SuretyError`, like every other fault that is not ours. */
export async function withSuretyErrors<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (typeof error === "object" && error !== null && "syscall" in error)
      fail("system", messageOf(error), "remove the cause, and try again");
    throw error;
  }
}
