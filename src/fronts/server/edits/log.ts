import { quietLog, type Workspace } from "../../../case/project/workspace.ts";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";

/** What is reported goes into `warnings`, for the page, and not to the server's terminal. */
export function reportingTo(warnings: Diagnostic[], workspace: Workspace): Workspace {
  const log = quietLog(workspace.runtime.log, (each) => void warnings.push(each));
  return { ...workspace, runtime: { ...workspace.runtime, log } };
}
