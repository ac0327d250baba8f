import { fail, SuretyError } from "../../../core/model/diagnostic.ts";
import { toLf } from "../../../core/syntax/text.ts";
import { badFramework } from "./reading.ts";

/** `yaml` is ArgBlazer's; `designer` and `json` are the Designer's text and project. */
export const FORMATS = ["yaml", "designer", "json", "apx", "tgf", "i23"] as const;
export type Format = (typeof FORMATS)[number];

const ENDINGS = new Map<string, Format>([
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["json", "json"],
  ["apx", "designer"],
  ["tgf", "tgf"],
  ["af", "i23"],
  ["i23", "i23"],
]);

/** The format to write under this name. `.apx` gives the Designer's text, which is plain apx for a plain framework. */
export function formatOfFile(file: string): Format | undefined {
  return ENDINGS.get(/\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? "");
}

export function normalised(text: string): string {
  return toLf(text.replace(/^\ufeff/, ""));
}

/** An unmistakable first line decides; then the file's name; then the rest of the text. */
export function detectFormat(source: string, file: string): Format {
  const text = normalised(source);
  const first = /^[ \t]*([^\s#%].*)/m.exec(text)?.[1] ?? "";
  const named = formatOfFile(file);
  if (/^p\s+af\b/.test(first)) return "i23";
  if (named === "designer" || (named !== "tgf" && /^(?:arg|att|support)\s*\(/.test(first))) {
    const extended = /support\s*\(|arg\s*\([^(),]*,|att\s*\([^(),]*,[^(),]*,/.test(text.replace(/%.*/g, ""));
    return extended ? "designer" : "apx";
  }
  if (named) return named;
  if (first.startsWith("{"))
    return /"(?:graph|description)"\s*:/.test(text) || !text.includes("arguments") ? "json" : "yaml";
  if (/^["']?arguments["']?[ \t]*:/m.test(text)) return "yaml";
  if (/^[ \t]*#[ \t]*$/m.test(text)) return "tgf";
  const nextStep = "end its name in .yaml, .json, .apx, .tgf or .af";
  throw new SuretyError([
    badFramework("the file is in no known framework format", nextStep, { file, line: 1, column: 1 }),
  ]);
}

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => known === name.toLowerCase()) ?? formatOfFile(`file.${name}`);
  return format ?? fail("unknown-format", `there is no format ${name}`, `choose one of ${FORMATS.join(", ")}`);
}
