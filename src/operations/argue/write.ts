import { existsSync, realpathSync } from "node:fs";
import { fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { formatOfFile, FORMATS, writeFramework, type Format } from "../../notations/argumentation/formats/index.ts";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { ranksOf } from "../../notations/argumentation/view.ts";
import { formatNamed } from "./read.ts";
import type { Reload } from "../../notations/argumentation/text/reload-script.ts";
import { writeOutput } from "../../system/files/output.ts";
import type { Output } from "../../fronts/cli/terminal.ts";
import { badUsage } from "../../fronts/cli/usage.ts";
import type { Answer } from "../../notations/argumentation/answer.ts";
import type { ArgueOptions } from "../../fronts/cli/argue/options.ts";

const EARLIER_FRAMEWORK = /^(?:arg\(|p af \d|arguments:|#$)/m;
const EARLIER_REPORT = /^\s*<!doctype html/i;

export function isPicture(path: string | undefined): path is string {
  return path !== undefined && /\.(?:svg|png|pdf)$/i.test(path);
}

export function conversionOf({ convert, output }: ArgueOptions): Format | undefined {
  if (convert !== undefined) {
    if (isPicture(output)) badUsage(`--convert does not write a picture such as ${output}`, "give one of the two");
    return formatNamed(convert);
  }
  if (output === undefined) return undefined;
  const message = `the name ${output} gives no format`;
  if (isPicture(output)) return undefined;
  const nextStep = `end it with .svg or .png, use --html, or give --convert with one of ${FORMATS.join(", ")}`;
  return formatOfFile(output) ?? badUsage(message, nextStep);
}

/** A conversion drops comments, and may drop more. */
export function refuseToReplace(source: string, target: string | undefined): void {
  if (target !== undefined && existsSync(target) && existsSync(source) && realpathSync(target) === realpathSync(source))
    fail("cannot-write", `${target} is the file being read`, "choose another name");
}

export async function convert(
  framework: Framework,
  format: Format,
  path: string | undefined,
  out: Output,
): Promise<Diagnostic[]> {
  const { text, lost } = await writeFramework(framework, format);
  if (path === undefined) out.raw(text);
  else await writeOutput(".", path, text, EARLIER_FRAMEWORK);
  const message = `${format} cannot hold ${lost.join(", ")}`;
  return lost.length === 0 ? [] : [warning("lost-in-conversion", message, "keep the original file")];
}

export async function writePicture(
  framework: Framework,
  colours: Answer["colours"],
  path: string,
  seconds: number | undefined,
): Promise<Diagnostic[]> {
  const { LAYOUT_SECONDS, layOutWithin } = await import("../../system/image/layout.ts");
  const { frameworkSvg } = await import("../../notations/argumentation/draw/index.ts");
  const { writeImage } = await import("../../system/image/write.ts");
  const draw = (): string => frameworkSvg(framework, { ranks: ranksOf(framework), ...colours });
  return writeImage(".", path, layOutWithin(seconds ?? LAYOUT_SECONDS, "raise --timeout", draw));
}

export async function writeReport(framework: Framework, title: string, path: string, reload?: Reload): Promise<void> {
  const { argueHtml } = await import("./html.ts");
  await writeOutput(".", path, argueHtml(framework, title, { reload }), EARLIER_REPORT);
}
