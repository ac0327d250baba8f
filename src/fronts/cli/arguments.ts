import { badUsage, type Arguments, type Option, type Options } from "./command.ts";

export interface Parsed {
  readonly options: Record<string, unknown>;
  readonly words: string[];
  readonly help: boolean;
}

const isFlag = (word: string): boolean => word.startsWith("-") && word !== "-";

/**
 * Splits a command line into options and other words. `name` is for messages. With `leading`, only flags before the
 * first other word count. yargs is loaded only if there is a flag, as it takes longer than most commands.
 */
export async function parseOptions(
  name: string,
  argv: readonly string[],
  options: Options,
  leading = false,
): Promise<Parsed> {
  const hasFlags = (leading ? argv.slice(0, 1) : argv).some(isFlag);
  const given: Parsed = hasFlags
    ? (await import("./flags.ts")).parseFlags(name, argv, options, leading)
    : { options: {}, words: [...argv], help: false };
  const values = Object.entries(options).map(([key, option]): [string, unknown] => {
    const value = given.options[key] ?? defaultOf(option);
    if (value === undefined && option.required && !given.help) badUsage(`--${key} is missing`, `see: ${name} --help`);
    return [key, value];
  });
  return { ...given, options: Object.fromEntries(values) };
}

function defaultOf(option: Option): unknown {
  return option.default ?? (option.many ? [] : option.type === "boolean" ? false : undefined);
}

export function bindArguments(name: string, words: readonly string[], args: Arguments): Record<string, unknown> {
  const left = [...words];
  const usage = `usage: ${synopsis(name, args)}`;
  const values = Object.entries(args).map(([key, { many, optional }]): [string, unknown] => {
    if (left.length === 0 && !optional) badUsage(`${key.toUpperCase()} is missing`, usage);
    return [key, many ? left.splice(0) : left.shift()];
  });
  if (left.length > 0) badUsage(`unexpected argument: ${left[0] ?? ""}`, usage);
  return Object.fromEntries(values);
}

export function synopsis(name: string, args: Arguments): string {
  const words = Object.entries(args).map(([key, { many, optional }]) => {
    const word = key.toUpperCase() + (many ? "..." : "");
    return optional ? `[${word}]` : word;
  });
  return [name, ...words].join(" ");
}
