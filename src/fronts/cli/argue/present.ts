import { setFlagsFromString } from "node:v8";
import type { Workspace } from "../../../case/project/workspace.ts";
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { answer } from "../../../notations/argumentation/answer.ts";
import { writeFramework } from "../../../notations/argumentation/formats/index.ts";
import { frameworkType, type Framework } from "../../../notations/argumentation/framework.ts";
import { problemNamed, solveProblem } from "../../../notations/argumentation/iccma-problems.ts";
import { inTime } from "../../../notations/argumentation/solve/sat.ts";
import type { Reload } from "../../../notations/argumentation/text/reload-script.ts";
import { namedView } from "../../../notations/argumentation/view.ts";
import { loadFramework, reasonerFor } from "../../../operations/argue/read.ts";
import { EARLIER_FRAMEWORK, writeReport } from "../../../operations/argue/write.ts";
import { writeOutput } from "../../../system/files/output.ts";
import { badUsage, EXIT, reportProblems, type ExitCode } from "../command.ts";
import type { Output } from "../terminal.ts";
import {
  conversionOf,
  DEFAULT_SECONDS,
  isGiven,
  isPicture,
  questionOf,
  QUESTIONS,
  refuseOptions,
  SEE_HELP,
  type ArgueOptions,
} from "./options.ts";

/** Prints and writes all that the options ask for. Returns the problems that did not stop it. */
export async function present(
  whole: Framework,
  title: string,
  options: ArgueOptions,
  out: Output,
  reload?: Reload,
): Promise<Diagnostic[]> {
  const { output, html, format } = options;
  const framework = namedView(whole, options.step, options.set);
  const conversion = conversionOf(options);
  if (conversion && output === undefined) {
    refuseOptions(options, QUESTIONS, "does not go with --convert, unless -o names a file");
    if (format === "json") badUsage("--format json does not go with --convert", "for a JSON project: --convert json");
  }
  const problems: Diagnostic[] = [];
  if (conversion) {
    const { text, lost } = await writeFramework(framework, conversion);
    if (output === undefined) out.raw(text);
    else await writeOutput(".", output, text, EARLIER_FRAMEWORK);
    const message = `${conversion} cannot hold ${lost.join(", ")}`;
    if (lost.length > 0) problems.push(warning("lost-in-conversion", message, "keep the original file"));
  }
  if (html !== undefined) await writeReport(framework, whole.name ?? title, html, reload);
  // Writing a file needs no solving, which may take long.
  const onlyWrites =
    (conversion ?? html) !== undefined && format === "text" && !QUESTIONS.some((name) => isGiven(options[name]));
  if (!onlyWrites || isPicture(output)) {
    const type = frameworkType(whole);
    const reasoner = reasonerFor(framework, options.timeout ?? DEFAULT_SECONDS, compileEarly);
    const result = await answer(framework, type, reasoner, questionOf(options, type));
    if (format === "json") out.json(result.json());
    else for (const line of result.lines()) out.line(line);
    problems.push(...result.problems);
    if (isPicture(output)) {
      const { writePicture } = await import("../../../operations/argue/picture.ts");
      problems.push(...(await writePicture(framework, result.colours, output, options.timeout)));
    }
  }
  for (const path of [output, html]) if (path !== undefined) out.note(`Wrote ${path}`);
  return problems;
}

/** Answers as an ICCMA solver does, for `-p`. */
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
  const { framework, format, warnings } = await loadFramework(file, fo);
  reportProblems(workspace, warnings);
  const style = options.style ?? (format === "i23" ? "2023" : "2019");
  const text = await inTime(
    solveProblem(problem, framework, reasonerFor(framework, timeout, compileEarly), { argument, style }),
  );
  if (text === undefined) fail("timeout", "time ran out, so the answer is unknown", "raise --timeout");
  out.line(text);
  return EXIT.ok;
}

/**
 * Most searches finish before V8 has optimised the code, and Node then waits for the optimiser before it exits. These
 * flags make it start sooner and do less. They affect the whole process, and only V8 11 needs them.
 */
function compileEarly(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  for (const flag of ["--no-turbo-inlining", "--no-turbo-loop-peeling", "--interrupt-budget=40000"])
    setFlagsFromString(flag);
}
