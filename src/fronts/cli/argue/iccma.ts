import type { Workspace } from "../../../case/project/workspace.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { inTime, reasonerFor } from "../../../operations/argue/extensions.ts";
import { problemNamed, solveProblem } from "../../../notations/argumentation/iccma-problems.ts";
import { formatNamed, loadFramework } from "../../../operations/argue/read.ts";
import { EXIT, type ExitCode } from "../command.ts";
import { reportProblems } from "../problems.ts";
import type { Output } from "../terminal.ts";
import { badUsage } from "../usage.ts";
import { compileEarly } from "./compile-early.ts";
import { QUESTIONS, refuseOptions, SEE_HELP, type ArgueOptions } from "./options.ts";

export async function answerProblem(
  name: string,
  file: string,
  options: ArgueOptions,
  { workspace, out }: { workspace: Workspace; out: Output },
): Promise<ExitCode> {
  const problem = problemNamed(name) ?? badUsage(`there is no problem ${name}`, "see: surety argue --problems");
  const { argument, fo, timeout } = options;
  refuseOptions(options, [...QUESTIONS, "step", "set", "convert", "output", "html"], "does not go with -p");
  if (options.format === "json") badUsage("--format json does not go with -p", SEE_HELP);
  if (argument === undefined && ["DC", "DS"].includes(problem.task))
    badUsage(`${name} needs an argument`, "name it with -a");
  const { framework, format, warnings } = await loadFramework(file, fo === undefined ? undefined : formatNamed(fo));
  reportProblems(workspace, warnings);
  const style = options.style ?? (format === "i23" ? "2023" : "2019");
  const answer = await inTime(
    solveProblem(problem, framework, reasonerFor(framework, timeout, compileEarly), { argument, style }),
  );
  if (answer === undefined) fail("timeout", "time ran out, so the answer is unknown", "raise --timeout");
  out.line(answer);
  return EXIT.ok;
}
