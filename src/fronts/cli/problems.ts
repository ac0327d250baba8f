import type { Workspace } from "../../case/project/workspace.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { EXIT, type ExitCode } from "./command.ts";

/** Logs problems that did not stop the run. An error among them still fails it. */
export function reportProblems({ runtime }: Workspace, problems: readonly Diagnostic[]): ExitCode {
  for (const diagnostic of problems) runtime.log.report(diagnostic);
  return problems.some(({ severity }) => severity === "error") ? EXIT.failure : EXIT.ok;
}
