import { basename } from "node:path";
import { bracketed, ICCMA_FORMATS, ICCMA_PROBLEMS } from "../../../notations/argumentation/iccma-problems.ts";
import type { Reload } from "../../../notations/argumentation/text/reload-script.ts";
import { loadFramework } from "../../../operations/argue/read.ts";
import { refuseToReplace } from "../../../operations/argue/write.ts";
import { ARGUE_OPTIONS, checkNumbers, isGiven, refuseOptions, SEE_HELP } from "../argue/options.ts";
import { answerProblem, present } from "../argue/present.ts";
import { watchFramework } from "../argue/watch.ts";
import { badUsage, defineCommand, EXIT, reportProblems, type ExitCode } from "../command.ts";
import { VERSION } from "../version.ts";

export default defineCommand({
  summary: "Settle what stands when arguments attack each other",
  example: [
    "surety argue debate.yaml --semantics preferred --why a",
    "surety argue debate.yaml --html debate.html",
    "surety argue -p DC-PR -f instance.af -a 3",
  ],
  args: { file: { describe: "The framework; - for the standard input", optional: true } },
  options: ARGUE_OPTIONS,
  async run({ args, options, workspace, out }) {
    checkNumbers(options);
    if (options.problems) out.line(bracketed(ICCMA_PROBLEMS));
    if (options.formats) out.line(bracketed(ICCMA_FORMATS));
    if (options.problems || options.formats) return EXIT.ok;
    if (options.case) {
      if (args.file !== undefined) badUsage(`--case reads the project, and not ${args.file}`, "give one of the two");
      refuseOptions(options, ["file", "fo", "problem", "argument", "style", "watch"], "does not go with --case");
      const { loadCaseFramework } = await import("../../../operations/argue/case.ts");
      const { framework, problems } = await loadCaseFramework(workspace);
      const later = await present(framework, basename(workspace.root), options, out);
      return reportProblems(workspace, [...problems, ...later]);
    }
    if (options.watch) {
      refuseOptions(options, ["problem"], "does not go with --watch");
      if ((args.file ?? options.file) === "-") badUsage("--watch cannot watch the standard input", "name a file");
    }
    if (args.file !== undefined) refuseOptions(options, ["file"], "names a second framework");
    const file = args.file ?? options.file;
    if (file === undefined) {
      if (Object.values(options).some((value) => isGiven(value) && value !== "text"))
        badUsage("FILE is missing", SEE_HELP);
      // An ICCMA solver that is given nothing names itself and its author.
      out.line(`surety ${VERSION}\nThe Surety contributors`);
      out.note(SEE_HELP);
      return EXIT.ok;
    }
    if (options.problem !== undefined) return answerProblem(options.problem, file, options, { workspace, out });
    refuseOptions(options, ["argument", "style"], "needs -p");
    for (const target of [options.output, options.html]) refuseToReplace(file, target);
    const build = async (reload?: Reload): Promise<ExitCode> => {
      const { framework, warnings } = await loadFramework(file, options.fo);
      reportProblems(workspace, warnings);
      return reportProblems(workspace, await present(framework, basename(file), options, out, reload));
    };
    if (!options.watch) return build();
    await watchFramework(file, options.html, workspace.runtime.log, build);
    return EXIT.ok;
  },
});
