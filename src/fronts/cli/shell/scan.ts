import { dashed, namesOf, type CommandTable, type Option, type Options } from "../command.ts";
import { GLOBAL_OPTIONS } from "../global-options.ts";

export interface Scan {
  readonly positional: string[];
  /** By key: the last value, or "" for a switch. */
  readonly given: Map<string, string>;
  /** The option whose value comes next. */
  readonly awaited?: readonly [key: string, option: Option];
}

export function flagsOf(key: string, option: Option): string[] {
  const flags = namesOf(key, option).map(dashed);
  return option.default === true ? [...flags, `--no-${key}`] : flags;
}

/** Reads a command line that may be unfinished or wrong. With `leading`, it stops at the first word that is no flag. */
export function scan(words: readonly string[], options: Options, leading = false): Scan {
  const [positional, given, left] = [[] as string[], new Map<string, string>(), [...words]];
  for (let word = left.shift(); word !== undefined; word = left.shift()) {
    if (!word.startsWith("-")) positional.push(word, ...(leading ? left.splice(0) : []));
    const [flag = "", assigned] = word.split(/=(.*)/s);
    const known = Object.entries(options).find(([key, option]) => flagsOf(key, option).includes(flag));
    if (!known) continue;
    const [key, { type, words: count = 1 }] = known;
    const wanted = type === "boolean" || assigned !== undefined ? 0 : count;
    if (left.length < wanted) return { positional, given, awaited: known };
    given.set(key, assigned ?? left.splice(0, wanted).at(-1) ?? "");
  }
  return { positional, given };
}

/** The command with which these words start. */
export function commandAt(commands: CommandTable, words: readonly string[]): string | undefined {
  return [...commands.keys()].find((name) => name.split(" ").every((part, index) => part === words[index]));
}

/** The words that can follow these in a command's name. */
export function nextWords(commands: CommandTable, words: readonly string[]): string[] {
  const prefix = words.map((word) => `${word} `).join("");
  return [...commands.keys()].flatMap((name) =>
    name.startsWith(prefix) ? name.slice(prefix.length).split(" ", 1) : [],
  );
}

/** Puts `manage` before one of its subcommands. Of two commands with one name, such as `lint`, the plain one wins. */
export function withManage(commands: CommandTable, words: readonly string[]): string[] {
  const { positional } = scan(words, GLOBAL_OPTIONS, true);
  const [first = ""] = positional;
  const isBare = nextWords(commands, []).includes(first)
    ? commandAt(commands, ["manage", ...positional])?.startsWith(`manage ${first} `)
    : nextWords(commands, ["manage"]).includes(first);
  return isBare ? [...words.slice(0, -positional.length), "manage", ...positional] : [...words];
}
