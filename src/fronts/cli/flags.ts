import yargs, { type Argv, type Options as YargsOptions } from "yargs";
import { commaAdvice, didYouMean } from "../../core/model/wording.ts";
import { badUsage, dashed, namesOf, type Option, type Options } from "./command.ts";
import { GLOBAL_OPTIONS } from "./global-options.ts";

/** yargs, told of these options and set to convert nothing by guess: `1.10` must stay `1.10`. */
function yargsFor(options: Options, leading: boolean): Argv {
  const described = Object.entries(options).map(([key, option]): [string, YargsOptions] => [
    key,
    {
      type: option.type ?? "string",
      alias: namesOf(key, option).slice(1),
      ...(option.choices && { choices: option.choices }),
      ...(option.type !== "boolean" && { nargs: option.words ?? 1 }),
    },
  ]);
  return yargs()
    .locale("en")
    .version(false)
    .help(false)
    .exitProcess(false)
    .parserConfiguration({
      "boolean-negation": !Object.keys(options).some((key) => key.startsWith("no-")),
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "nargs-eats-options": true,
      "halt-at-non-option": leading,
    })
    .options({ ...Object.fromEntries(described), help: { type: "boolean", alias: "h" } });
}

export function parseFlags(
  name: string,
  argv: readonly string[],
  options: Options,
  leading: boolean,
): { options: Record<string, unknown>; words: string[]; help: boolean } {
  const seeHelp = `see: ${name} --help`;
  const parsed = yargsFor(options, leading)
    .fail((message) => badUsage(message.replace(/\s+/g, " "), seeHelp))
    .parseSync(argv.map((word, index) => withOptionalValue(withBothDashes(word, options), argv[index + 1], options)));
  const { _: words, $0: _program, help, h: _h, ...given } = parsed;
  const known = Object.entries(options).flatMap(([key, option]) => namesOf(key, option));
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) refuseUnknown(name, unknown, given[unknown] === false, known);
  const values = Object.entries(options).map(([key, option]): [string, unknown] => {
    // yargs reads --fail-on-error=yes as false.
    const assigned = argv.find((word) => namesOf(key, option).some((flag) => word.startsWith(`${dashed(flag)}=`)));
    if (option.type === "boolean" && assigned && !/=(?:true|false)$/.test(assigned))
      badUsage(`--${key} takes no value`, seeHelp);
    const typed =
      assigned?.replace(/.*=/, "") ??
      argv[argv.findLastIndex((word) => namesOf(key, option).map(dashed).includes(word)) + 1];
    const nextStep = commaAdvice(typed ?? "") ?? seeHelp;
    return [key, given[key] === undefined ? undefined : checked(key, option, given[key], nextStep)];
  });
  return { options: Object.fromEntries(values), words: words.map(String), help: help === true };
}

/** yargs would read -fo as -f -o. */
function withBothDashes(word: string, options: Options): string {
  const name = /^-(\w+)(?:=|$)/.exec(word)?.[1];
  return name !== undefined && options[name]?.singleDash ? `-${word}` : word;
}

function withOptionalValue(word: string, next: string | undefined, options: Options): string {
  const valueIf = word.startsWith("--") ? options[word.slice(2)]?.valueIf : undefined;
  return valueIf && !valueIf.test(next ?? "") ? `${word}=-` : word;
}

function checked(key: string, option: Option, value: unknown, nextStep: string): unknown {
  const values: unknown[] = [value].flat();
  if (values.some((one) => typeof one !== (option.type ?? "string") || Number.isNaN(one))) {
    badUsage(`--${key} needs ${option.type === "number" ? "a number" : "a value"}`, nextStep);
  }
  return option.many ? values : values.at(-1);
}

function refuseUnknown(name: string, key: string, negated: boolean, known: readonly string[]): never {
  const flag = negated ? `--no-${key}` : dashed(key);
  const global = Object.entries<Option>(GLOBAL_OPTIONS).find(([other, option]) =>
    namesOf(other, option).includes(key),
  )?.[1];
  const nextStep = global
    ? `put it before the command: ${name.replace(" ", ` ${flag}${global.type === "boolean" ? "" : " VALUE"} `)}`
    : didYouMean(flag, known.filter((other) => other.length > 1).map(dashed), `see: ${name} --help`);
  badUsage(`${name} has no option ${flag}`, nextStep);
}
