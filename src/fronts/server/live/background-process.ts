// The entry of a process that does one slow thing for the live case.
import { runBatch } from "../../../case/live/validators.ts";
import { readCase } from "../../../case/open.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { historyOf } from "../../../operations/publish/report/history.ts";
import { failureOf } from "../jobs/messages.ts";
import type { BackgroundJob, BackgroundMessage, BackgroundRequest } from "./background.ts";
import { unpack } from "./thread-workspace.ts";

function run(job: BackgroundJob, workspace: Workspace): Promise<unknown> {
  if (job.kind === "validate") return runBatch(job.batch, workspace);
  return readCase(workspace, (open) => historyOf(open, job.names, false));
}

const send = (message: BackgroundMessage): void => void process.send?.(message);

process.on("disconnect", () => process.exit());
process.on("message", ({ job, workspace }: BackgroundRequest) => {
  run(job, unpack(workspace, send)).then(
    (output) => send({ output }),
    (error: unknown) => send({ failure: failureOf(error) }),
  );
});
