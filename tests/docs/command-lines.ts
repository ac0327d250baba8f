import { bindArguments, parseOptions } from "../../src/fronts/cli/arguments.ts";
import type { Options } from "../../src/fronts/cli/command.ts";
import { COMMANDS } from "../../src/fronts/cli/commands.ts";
import { GLOBAL_OPTIONS } from "../../src/fronts/cli/global-options.ts";
import { splitCommand } from "../../src/fronts/cli/main.ts";
import { splitLine } from "../../src/fronts/cli/shell/words.ts";

/** The words after each `surety` in a line of shell, up to an operator. */
export function suretyCalls(line: string): string[][] {
  const plain = line.replaceAll("\\\n", " ").replace(/"\$\((.*)\)"/, "; $1");
  const calls: string[][] = [[]];
  for (const word of splitLine(plain.split("\n")[0]!).words) {
    if (/^(&&|\|\|?|;|<|>>?)$/.test(word)) calls.push([]);
    else calls.at(-1)!.push(word);
  }
  return calls.flatMap((words) => {
    const [program, ...rest] = words.slice(words.findIndex((word) => !/^(npx$|node$|\w+=)/.test(word)));
    return program === "surety" || program === "bin/surety.js" ? [rest] : [];
  });
}

/** Reads the words as the command line does, and gives the command's name. Throws on bad usage. */
export async function parseCall(argv: readonly string[]) {
  const leading = await parseOptions("surety", argv, GLOBAL_OPTIONS, true);
  const { name, rest } = splitCommand(leading.words.length === 0 ? ["status"] : leading.words);
  const load = COMMANDS.get(name);
  if (!load) throw new Error(`surety ${name} is not a whole command`);
  const { options, args = {} } = (await load()).default;
  const { words, help } = await parseOptions(`surety ${name}`, rest, { ...options, offline: GLOBAL_OPTIONS.offline });
  if (!help) bindArguments(`surety ${name}`, words, args);
  return name;
}

/** Every spelling of these options. */
export function flagsOf(options: Options = {}) {
  return Object.entries(options).flatMap(([key, { alias = [], hiddenAlias, type, singleDash }]) => [
    ...[key, alias, hiddenAlias ?? []].flat().map((name) => (name.length === 1 ? `-${name}` : `--${name}`)),
    ...(type === "boolean" ? [`--no-${key}`] : []),
    ...(singleDash ? [`-${key}`] : []),
  ]);
}
