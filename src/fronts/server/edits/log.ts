import type { Log } from "../../../case/project/runtime.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";

/** What is reported goes into `warnings`, for the page, and not to the server's terminal. */
export function reportingTo(warnings: Diagnostic[], workspace: Workspace): Workspace {
  const debug = (message: string): void => workspace.runtime.log.debug(message);
  const log: Log = { report: (each) => void warnings.push(each), info: debug, debug, progress: () => undefined };
  return { ...workspace, runtime: { ...workspace.runtime, log } };
}
