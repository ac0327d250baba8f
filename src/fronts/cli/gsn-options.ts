import type { GsnRequest } from "../../operations/gsn/run.ts";
import { IMAGE_FORMATS } from "../../operations/gsn/write.ts";
import { badUsage, type OptionValues } from "./command.ts";
import { FINDINGS_OPTIONS } from "./findings-output.ts";

/** gsn2x's options under their own names, and then Surety's. */
export const GSN_OPTIONS = {
  check: { type: "boolean", alias: "c", describe: "Only check: no views, no evidence list" },
  exclude: { value: "MODULE", alias: "x", many: true, describe: "A module whose references are not checked" },
  "extended-check": { type: "boolean", describe: "Warn where nodeType disagrees with the id" },
  "warn-dialectic": { type: "boolean", describe: "Warn of counter goals and counter solutions" },
  "no-arg": { type: "boolean", alias: "N", describe: "No argument views" },
  full: { value: "NAME", alias: "f", describe: "The complete view's name; by default, complete.svg" },
  "no-full": { type: "boolean", alias: "F", describe: "No complete view" },
  arch: { value: "NAME", alias: "a", describe: "The architecture view's name; by default, architecture.svg" },
  "no-arch": { type: "boolean", alias: "A", describe: "No architecture view" },
  evidence: { value: "NAME", alias: "e", describe: "The evidence list's name; by default, evidence.md" },
  "no-evidence": { type: "boolean", alias: "E", describe: "No evidence list" },
  "output-dir": { value: "DIR", alias: "o", describe: "The folder for the views and the evidence list" },
  statistics: { value: "FILE", valueIf: /^-$|\.(?:md|txt)$/, describe: "Print counts, or write them to FILE" },
  "dump-yaml": { value: "FILE", valueIf: /^-$/, describe: "Print the loaded modules, or write them to FILE" },
  layer: { alias: "l", many: true, describe: "Layers to show, with commas between" },
  stylesheet: { value: "CSS", alias: "s", many: true, describe: "A CSS file or address" },
  "embed-css": { type: "boolean", alias: "t", describe: "Put the stylesheets inside each SVG" },
  mask: { alias: "m", many: true, describe: "A module or element to grey out" },
  "no-legend": { type: "boolean", alias: "G", describe: "No legend" },
  "full-legend": { type: "boolean", alias: "g", describe: "Show all of a module's information in the legend" },
  wrap: { type: "number", alias: "w", describe: "Wrap text at so many characters" },
  version: { type: "boolean", alias: "V", describe: "Show the version" },
  image: { choices: IMAGE_FORMATS, many: true, describe: "The form of the views; by default, svg" },
  "fail-on-warning": { type: "boolean", describe: "Treat warnings as errors" },
  format: { ...FINDINGS_OPTIONS.format, describe: "The form of the findings" },
  report: { value: "FILE", describe: "Write that form to a file" },
  timeout: { type: "number", describe: "Give up the layout of a view after so many seconds; by default 60" },
  watch: { type: "boolean", describe: "Run again whenever an input is saved" },
} as const;

export type GsnOptions = OptionValues<typeof GSN_OPTIONS>;
type Name = keyof GsnOptions;

const DRAWING: readonly Name[] = [
  "full",
  "arch",
  "evidence",
  "output-dir",
  "layer",
  "stylesheet",
  "embed-css",
  "mask",
  "no-legend",
  "full-legend",
  "wrap",
  "image",
];
const CONFLICTS: readonly (readonly [Name, Name])[] = [
  ["full", "no-full"],
  ["arch", "no-arch"],
  ["evidence", "no-evidence"],
  ...DRAWING.map((name) => ["check", name] as const),
];

export function checkGsnUsage(options: GsnOptions): void {
  const given = (name: Name): boolean => [options[name]].flat().some((value) => value !== undefined && value !== false);
  for (const [one, other] of CONFLICTS)
    if (given(one) && given(other)) badUsage(`--${one} cannot be used with --${other}`, "leave one of them out");
  for (const [name, value] of Object.entries(options))
    if (value === "") badUsage(`--${name} needs a value`, "see: surety gsn --help");
  const { wrap, format, report, timeout = 1 } = options;
  if (!(timeout > 0)) badUsage("--timeout must be above 0", "give it in seconds");
  if (wrap !== undefined && !(Number.isInteger(wrap) && wrap >= 0))
    badUsage("--wrap needs a whole number of characters", "see: surety gsn --help");
  const printed = (["statistics", "dump-yaml"] as const).find((name) => options[name] === "-");
  if (printed && format !== "text" && report === undefined)
    badUsage(`--${printed} and --format would both print`, `name a file: --${printed}=FILE, or --report=FILE`);
}

export function gsnRequest(files: readonly string[], folder: string, options: GsnOptions): GsnRequest {
  const { check, exclude, mask, wrap, image, timeout, statistics, "output-dir": root = "." } = options;
  return {
    ...{ files, folder, root, exclude, mask, wrap, timeout, statistics },
    extendedCheck: options["extended-check"],
    warnDialectic: options["warn-dialectic"],
    failOnWarning: options["fail-on-warning"],
    layers: [...new Set(options.layer.flatMap((names) => names.split(",")).filter(Boolean))],
    formats: check ? [] : image.length > 0 ? [...new Set(image)] : ["svg"],
    argument: !options["no-arg"],
    complete: options["no-full"] ? undefined : (options.full ?? "complete.svg"),
    architecture: options["no-arch"] ? undefined : (options.arch ?? "architecture.svg"),
    evidence: check || options["no-evidence"] ? undefined : (options.evidence ?? "evidence.md"),
    dump: options["dump-yaml"],
    stylesheets: options.stylesheet,
    embed: options["embed-css"],
    legend: options["no-legend"] ? "none" : options["full-legend"] ? "full" : "short",
  };
}
