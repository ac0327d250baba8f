import { countErrors } from "../../../core/model/diagnostic.ts";
import { messageLines } from "../../../notations/gsn/text/messages.ts";
import { INDEX_FILE } from "../../../operations/gsn/read.ts";
import { runGsn, type GsnRequest, type GsnResult } from "../../../operations/gsn/run.ts";
import { repeatUntilInterrupted } from "../../../system/files/watch.ts";
import { defineCommand, EXIT, type ExitCode } from "../command.ts";
import { reportFindings } from "../findings-output.ts";
import { checkGsnUsage, GSN_OPTIONS, gsnRequest, type GsnOptions } from "../gsn-options.ts";
import type { Output } from "../terminal.ts";
import { VERSION } from "../version.ts";

export default defineCommand({
  summary: "Check and draw Goal Structuring Notation files, as gsn2x does",
  example: ["surety gsn main.gsn.yaml -o out", "surety gsn --check --fail-on-warning --format sarif"],
  args: { files: { describe: `One module each; by default, ${INDEX_FILE}`, many: true, optional: true } },
  options: GSN_OPTIONS,
  async run({ args: { files }, options, workspace, globalFlags, out }) {
    if (options.version) {
      out.line(`surety ${VERSION}`);
      return EXIT.ok;
    }
    checkGsnUsage(options);
    // These files belong to no project, so only -C moves the folder.
    const folder = globalFlags.some((flag) => /^(?:-C|--directory)/.test(flag)) ? workspace.root : process.cwd();
    const request = gsnRequest(files, folder, options);
    if (!options.watch) return report(await runGsn(request), request, options, out);
    await repeatUntilInterrupted(
      async (onRead) => report(await runGsn({ ...request, onRead }), request, options, out),
      () => out.note("Watching for changes. Ctrl-C ends it."),
    );
    return EXIT.ok;
  },
});

async function report(
  { findings, progress, returned }: GsnResult,
  { files, folder }: GsnRequest,
  { format, report: output }: GsnOptions,
  out: Output,
): Promise<ExitCode> {
  // Standard output may be taken by the findings as JSON or SARIF.
  for (const line of progress) out[format !== "text" && output === undefined ? "note" : "line"](line);
  for (const { content } of returned) out.raw(content);
  for (const line of messageLines(findings)) out.note(line);
  if (format !== "text" || output !== undefined) {
    const rules = Object.fromEntries(findings.map(({ code, check }) => [code, `GSN check ${check ?? code}`]));
    const about = { command: "surety gsn", mainFile: files[0] ?? INDEX_FILE, rules };
    // When the report goes to a file, the messages above replace lint's text output.
    const printer = output === undefined ? out : { raw: (): void => undefined };
    await reportFindings(findings, about, { root: folder, out: printer, format, output });
  }
  return countErrors(findings) > 0 ? EXIT.failure : EXIT.ok;
}
