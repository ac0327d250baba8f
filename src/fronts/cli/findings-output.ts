import { countErrors, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { FindingsRun } from "../../operations/lint/formats/format.ts";
import { EARLIER_FINDINGS, FINDINGS_FORMATS, type FindingsFormatName } from "../../operations/lint/formats/table.ts";
import { writeOutput } from "../../system/files/output.ts";
import { gitTop, relativePath } from "../../system/files/paths.ts";
import { EXIT, FORMAT_OPTION, type ExitCode, type OptionValues } from "./command.ts";
import { printable, type Output } from "./terminal.ts";
import { VERSION } from "./version.ts";

export const FINDINGS_OPTIONS = {
  format: { ...FORMAT_OPTION, choices: Object.keys(FINDINGS_FORMATS) as FindingsFormatName[] },
  output: { value: "FILE", alias: "o", describe: "Write that form to a file, and print the text" },
} as const;

/** Exits with 2 on any error. */
export async function reportFindings(
  findings: readonly Diagnostic[],
  about: Omit<FindingsRun, "version" | "prefix">,
  { root, out, format, output }: { root: string; out: Pick<Output, "raw"> } & OptionValues<typeof FINDINGS_OPTIONS>,
): Promise<ExitCode> {
  const folder = relativePath(gitTop(root) ?? root, root);
  const run = { ...about, version: VERSION, prefix: folder && `${folder}/` };
  const render = (name: FindingsFormatName): string => printable(FINDINGS_FORMATS[name](findings, run));
  out.raw(render(output === undefined ? format : "text"));
  if (output !== undefined) await writeOutput(root, output, render(format), EARLIER_FINDINGS);
  return countErrors(findings) > 0 ? EXIT.findings : EXIT.ok;
}
