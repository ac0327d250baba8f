import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Log } from "../../../case/project/workspace.ts";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import { bracketed, ICCMA_FORMATS, ICCMA_PROBLEMS } from "../../../notations/argumentation/iccma-problems.ts";
import { EARLIER_STAMP, stampScript, type Reload } from "../../../notations/argumentation/text/reload-script.ts";
import { loadFramework } from "../../../operations/argue/read.ts";
import { refuseToReplace } from "../../../operations/argue/write.ts";
import { removeQuietly } from "../../../system/files/local-state.ts";
import { writeOutput } from "../../../system/files/output.ts";
import { repeatUntilInterrupted } from "../../../system/files/watch.ts";
import { ARGUE_OPTIONS, checkNumbers, isGiven, refuseOptions, SEE_HELP } from "../argue/options.ts";
import { answerProblem, present } from "../argue/present.ts";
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

/** Builds at once and at each save, until Ctrl-C. A failed build is reported, and leaves the last one in place. */
export async function watchFramework(
  file: string,
  html: string | undefined,
  log: Log,
  build: (reload: Reload | undefined) => Promise<unknown>,
): Promise<void> {
  const stampPath = html === undefined ? undefined : resolve(`${html}.reload.js`);
  let stamped: string | undefined;
  const run = async (dependOn: (path: string) => void): Promise<void> => {
    dependOn(resolve(file));
    if (existsSync(file)) dependOn(realpathSync(file));
    const stamp = String(Date.now());
    try {
      await build(stampPath === undefined ? undefined : { file: basename(stampPath), stamp });
      // After the page, so that a reload finds the new one.
      if (stampPath !== undefined) await writeOutput(".", stampPath, stampScript(stamp), EARLIER_STAMP);
      stamped = stampPath;
    } catch (error) {
      for (const diagnostic of diagnosticsOf(error)) log.report(diagnostic);
    }
  };
  await repeatUntilInterrupted(run, () => log.info("Watching for changes. Ctrl-C ends it."));
  if (stamped !== undefined) await removeQuietly(stamped);
}
