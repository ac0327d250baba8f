// The entry of a process that does one slow thing for the live case.
import { withEvidence } from "../../../case/evidence/context.ts";
import { runJobs } from "../../../case/evidence/validators/jobs.ts";
import { readCase } from "../../../case/open.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { openWorkTree } from "../../../system/files/journal.ts";
import { failureOf } from "../jobs/messages.ts";
import type { Errand, ErrandMessage, ErrandOrder } from "./background.ts";
import { unpack } from "./thread-workspace.ts";

async function carryOut(errand: Errand, workspace: Workspace): Promise<unknown> {
  if (errand.kind === "history") {
    const { historyOf } = await import("../../../operations/publish/report/history.ts");
    return readCase(workspace, (open) => historyOf(open, errand.names, false));
  }
  const { jobs, settings } = errand;
  const source = openWorkTree(workspace.root);
  source.allowFolders(settings.allowed_folders);
  return withEvidence({ source, settings, runtime: workspace.runtime }, (context) => runJobs(jobs, context));
}

const send = (message: ErrandMessage): void => void process.send?.(message);

process.on("disconnect", () => process.exit());
process.on("message", ({ errand, workspace }: ErrandOrder) => {
  carryOut(errand, unpack(workspace, send)).then(
    (output) => send({ output }),
    (error: unknown) => send({ failure: failureOf(error) }),
  );
});
