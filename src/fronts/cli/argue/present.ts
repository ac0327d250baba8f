import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import { frameworkType } from "../../../notations/argumentation/type.ts";
import type { Reload } from "../../../notations/argumentation/text/reload-script.ts";
import type { Output } from "../terminal.ts";
import { badUsage } from "../usage.ts";
import { answer } from "../../../notations/argumentation/answer.ts";
import { conversionOf, convert, isPicture, writePicture, writeReport } from "../../../operations/argue/write.ts";
import { isGiven, QUESTIONS, refuseOptions, type ArgueOptions } from "./options.ts";
import { chosenView } from "./view.ts";

/** Prints and writes all that the options ask for. Returns the problems that did not stop it. */
export async function present(
  whole: Framework,
  title: string,
  options: ArgueOptions,
  out: Output,
  reload?: Reload,
): Promise<Diagnostic[]> {
  const { output, html, format } = options;
  const framework = chosenView(whole, options);
  const conversion = conversionOf(options);
  if (conversion && output === undefined) {
    refuseOptions(options, QUESTIONS, "does not go with --convert, unless -o names a file");
    if (format === "json") badUsage("--format json does not go with --convert", "for a JSON project: --convert json");
  }
  const problems = conversion ? await convert(framework, conversion, output, out) : [];
  if (html !== undefined) await writeReport(framework, whole.name ?? title, html, reload);
  // Writing a file needs no solving, which may take long.
  const onlyWrites =
    (conversion ?? html) !== undefined && format === "text" && !QUESTIONS.some((name) => isGiven(options[name]));
  if (!onlyWrites || isPicture(output)) {
    const result = await answer(framework, frameworkType(whole), options);
    if (format === "json") out.json(result.json());
    else for (const line of result.lines()) out.line(line);
    problems.push(...result.problems);
    if (isPicture(output)) problems.push(...(await writePicture(framework, result.colours, output, options.timeout)));
  }
  for (const path of [output, html]) if (path !== undefined) out.note(`Wrote ${path}`);
  return problems;
}
