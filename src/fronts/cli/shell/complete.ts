import { readGraphFile } from "../../../case/project/project.ts";
import { readSettings } from "../../../case/project/settings.ts";
import { findRoot } from "../../../case/project/workspace.ts";
import { openWorkTree } from "../../../system/files/journal.ts";
import { realFolder } from "../../../system/files/paths.ts";
import type { Argument, CommandTable, Option, Options } from "../command.ts";
import { GLOBAL_OPTIONS } from "../global-options.ts";
import { printable } from "../terminal.ts";
import { commandAt, flagsOf, nextWords, scan, type Scan } from "./scan.ts";

/** An argument or option with one of these keys takes an item's name, unless its `item` says otherwise. */
const ITEM_KEYS = /^(?:items?|parent|child)$/;

/** What the word after `before` could be, given its start. "paths" leaves it to the file system. */
export async function complete(
  commands: CommandTable,
  before: readonly string[],
  start: string,
): Promise<string[] | "paths"> {
  const assigned = /^--[^=]+=/.exec(start)?.[0] ?? "";
  const all = await (assigned
    ? candidates(commands, [...before, assigned.slice(0, -1)], false)
    : candidates(commands, before, start.startsWith("-")));
  if (all === "paths") return all;
  const words = [...new Set(all)].map((word) => assigned + word);
  return words.filter((word) => word.startsWith(start) && printable(word) === word && !/[\t\n]/.test(word));
}

async function candidates(
  commands: CommandTable,
  before: readonly string[],
  isFlag: boolean,
): Promise<readonly string[] | "paths"> {
  const globals = scan(before, GLOBAL_OPTIONS, true);
  if (globals.awaited) return valuesOf(globals.awaited, globals);
  const name = commandAt(commands, globals.positional);
  const load = commands.get(name ?? "");
  if (name === undefined || !load)
    return isFlag
      ? allFlags(globals.positional.length === 0 ? GLOBAL_OPTIONS : {})
      : nextWords(commands, globals.positional);
  const command = (await load()).default;
  const options = { ...command.options, offline: GLOBAL_OPTIONS.offline };
  const { positional, awaited } = scan(globals.positional.slice(name.split(" ").length), options);
  if (awaited) return valuesOf(awaited, globals);
  if (isFlag) return allFlags(options);
  const argument = Object.entries(command.args ?? {}).find(
    ([, { many }], index) => many || index === positional.length,
  );
  return argument ? valuesOf(argument, globals) : [];
}

function allFlags(options: Options): string[] {
  const flags = Object.entries(options).flatMap(([key, option]) =>
    option.hidden ? [] : flagsOf(key, { ...option, hiddenAlias: undefined }),
  );
  return [...flags.filter((flag) => flag.startsWith("--")), "--help"];
}

async function valuesOf(
  [key, { choices, item = ITEM_KEYS.test(key) }]: readonly [string, Argument | Option],
  globals: Scan,
): Promise<readonly string[] | "paths"> {
  return choices ?? (item ? itemNames(globals.given).catch(() => []) : "paths");
}

/** From the graph file alone, so that pressing Tab runs none of the project's code. */
async function itemNames(globals: Scan["given"]): Promise<string[]> {
  const directory = globals.get("directory");
  const source = openWorkTree(directory === undefined ? findRoot(".") : realFolder(directory));
  const { limits } = await readSettings(source);
  return (await readGraphFile(source, globals.has("needs") ? "needs" : "main", limits)).file.graph.names();
}
