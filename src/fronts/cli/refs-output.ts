import type { Workspace } from "../../case/project/workspace.ts";
import type { RefsReport } from "../../operations/refs/refs.ts";
import type { ExitCode } from "./command.ts";
import { reportProblems } from "./problems.ts";
import type { Output } from "./terminal.ts";

export function printRefs(report: RefsReport, format: string, workspace: Workspace, out: Output): ExitCode {
  if (format === "json") out.json(report);
  else if (report.references.length === 0) workspace.runtime.log.info("There are no remote references");
  else
    for (const { state, item, type, origin } of report.references)
      out.line(`${state.padEnd(10)} ${item} ${type} ${origin}`.trimEnd());
  return reportProblems(workspace, report.problems);
}
