import { didYouMean } from "../../../core/model/wording.ts";
import type { Question } from "../../../notations/argumentation/answer.ts";
import { formatNamed, formatOfFile, FORMATS, type Format } from "../../../notations/argumentation/formats/detect.ts";
import { isWeighted, SEMANTICS, type FrameworkType } from "../../../notations/argumentation/framework.ts";
import { GRADUAL_SEMANTICS } from "../../../notations/argumentation/gradual/options.ts";
import { gradualSemanticsNamed, semanticsNamed } from "../../../notations/argumentation/text/semantics-names.ts";
import { badUsage, FORMAT_OPTION, type OptionValues } from "../command.ts";

export const SEE_HELP = "see: surety argue --help";

export const ARGUE_OPTIONS = {
  semantics: {
    alias: "s",
    describe:
      "conflict-free, admissible, complete, grounded (the default), preferred, stable, semi-stable, stage or ideal; " +
      "or eul, dfq, qen, mlp, drl (the default with weights) or ddr",
  },
  format: FORMAT_OPTION,
  labellings: { type: "boolean", alias: "labelings", describe: "Show each argument as in, ou or un" },
  constraint: { many: true, describe: "Keep the labellings that meet it, such as 'in(a), !ou(b)'" },
  prefer: { many: true, describe: "Rank the labellings by it, such as 'in(a) > in(b)'" },
  step: { type: "number", describe: "Take only the arguments up to this step" },
  set: { many: true, describe: "Take only the arguments in this set; 'unassigned' for those in none" },
  why: { describe: "Give the chain of attack and defence, or the extension, behind this argument" },
  limit: { type: "number", describe: "The most extensions to list, 0 for all; by default 1000, or 10000 in JSON" },
  timeout: { type: "number", describe: "Give up after this many seconds; by default 600, or never with -p" },
  params: { describe: "The aggregation of drl and ddr: sum, deltamax, deltasum or product" },
  gamma: { type: "number", describe: "How much edges count under drl and ddr; by default 1" },
  epsilon: { type: "number", describe: "Strengths have settled when none changes by more; by default 1e-9" },
  convert: { describe: "Write the framework in this format" },
  output: { value: "FILE", alias: "o", describe: "Write the framework, or an SVG, PNG or PDF of it, to this file" },
  html: { value: "FILE", describe: "Write the interactive report to this file" },
  watch: { type: "boolean", describe: "Write --html and --output again at each save, and reload the open page" },
  case: { type: "boolean", describe: "Take the project's claims and defeaters as the framework, in place of FILE" },
  fo: { alias: "from", singleDash: true, describe: "The file's format; by default it is detected" },
  problem: { alias: "p", describe: "ICCMA: the task and the semantics, such as DC-PR" },
  file: { value: "FILE", alias: "f", describe: "ICCMA: the framework" },
  argument: { alias: "a", describe: "ICCMA: the argument that DC and DS ask about" },
  style: { choices: ["2023", "2019"], describe: "ICCMA: the answer's form; by default 2023 for i23" },
  problems: { type: "boolean", describe: "ICCMA: list the problems" },
  formats: { type: "boolean", describe: "ICCMA: list the formats" },
} as const;

export type ArgueOptions = OptionValues<typeof ARGUE_OPTIONS>;

const ON_EXTENSIONS = ["labellings", "constraint", "prefer", "why", "limit"] as const;
const ON_STRENGTHS = ["params", "gamma", "epsilon"] as const;
/** The options that ask for a result. */
export const QUESTIONS = ["semantics", ...ON_EXTENSIONS, ...ON_STRENGTHS] as const;

export const DEFAULT_SECONDS = 600;
const DEFAULT_LIMIT = { text: 1000, json: 10_000 } as const;

export function isGiven(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
}

/** Silently ignoring an option would answer a different question from the one asked. */
export function refuseOptions(options: ArgueOptions, names: readonly (keyof ArgueOptions)[], reason: string): void {
  const given = names.find((name) => isGiven(options[name]));
  if (given !== undefined) badUsage(`--${given} ${reason}`, SEE_HELP);
}

export function checkNumbers({ limit = 0, timeout = 1 }: ArgueOptions): void {
  if (!Number.isInteger(limit) || limit < 0) badUsage("--limit needs a whole number from 0", SEE_HELP);
  if (timeout <= 0) badUsage("--timeout needs a number of seconds above 0", SEE_HELP);
}

/** `type` is the framework's, such as QBAF, and decides the default semantics. */
export function questionOf(options: ArgueOptions, type: FrameworkType): Question {
  const { constraint, prefer, labellings, why, params, gamma, epsilon, timeout = DEFAULT_SECONDS } = options;
  const given = (names: readonly (keyof ArgueOptions)[]): boolean => names.some((name) => isGiven(options[name]));
  const name =
    options.semantics ?? (!given(ON_EXTENSIONS) && (isWeighted(type) || given(ON_STRENGTHS)) ? "drl" : "grounded");
  const gradual = gradualSemanticsNamed(name);
  if (gradual) {
    refuseOptions(options, ON_EXTENSIONS, `is for extensions, and ${gradual} gives strengths`);
    return { kind: "strengths", semantics: gradual, aggregation: params, gamma, epsilon, seconds: timeout };
  }
  const known = [...SEMANTICS, ...GRADUAL_SEMANTICS];
  const semantics =
    semanticsNamed(name) ??
    badUsage(`there is no semantics ${name}`, didYouMean(name, known, `choose one of ${known.join(", ")}`));
  refuseOptions(options, ON_STRENGTHS, "needs a gradual semantics");
  if (why !== undefined)
    refuseOptions(options, ["constraint"], "does not go with --why, which looks at every extension");
  const limit = options.limit === 0 ? Infinity : (options.limit ?? DEFAULT_LIMIT[options.format]);
  return { kind: "extensions", semantics, limit, constraint, prefer, labellings, why };
}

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
