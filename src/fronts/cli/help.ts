import { synopsis } from "./arguments.ts";
import { dashed, shownNames, type Command, type Options } from "./command.ts";
import { COMMANDS_BY_TASK } from "./commands.ts";
import { GLOBAL_OPTIONS } from "./global-options.ts";

type Row = readonly [term: string, description: string];

/** A longer term has its description on the next line, so that it does not narrow all the others. */
const WIDEST_TERM = 24;

const HELP_OPTION = { type: "boolean", alias: "h", describe: "Show this help" } as const;

function terminalWidth(): number {
  return process.stdout.isTTY ? Math.min(100, process.stdout.columns || 80) : 80;
}

export function commandHelp(name: string, command: Command, width = terminalWidth()): string {
  const { summary, example, args = {}, options = {} } = command;
  const described = Object.entries(args).map(([key, { describe }]): Row => [key.toUpperCase(), describe]);
  return [
    wrap(`${synopsis(`surety ${name}`, args)} [options]`.split(" "), width, "Usage: ").join("\n"),
    wrap(`${summary}.`.split(" "), width).join("\n"),
    ...tables({ Arguments: described }, width),
    ...tables({ Options: optionRows(options) }, width),
    examples([example].flat(), width),
  ].join("\n\n");
}

/** Lists by task the commands of a group such as "manage", or all for "". */
export async function groupHelp(group: string, width = terminalWidth()): Promise<string> {
  const prefix = group === "" ? "" : `${group} `;
  const tasks: Record<string, Row[]> = {};
  let example: string | undefined;
  for (const [task, entries] of COMMANDS_BY_TASK) {
    const rows: Row[] = (tasks[task] = []);
    const managing: string[] = [];
    for (const [name, load] of [...entries].filter(([member]) => member.startsWith(prefix))) {
      // There are so many of these that the top level only names them.
      if (group === "" && name.startsWith("manage ")) managing.push(name.slice("manage ".length));
      else {
        const command = (await load()).default;
        rows.push([name.slice(prefix.length), command.summary]);
        example ??= [command.example].flat()[0];
      }
    }
    if (managing.length > 0) rows.push(["manage ...", managing.join(", ")]);
  }
  const more = [`For more about one: surety ${prefix}COMMAND --help`];
  if (group === "") more.push("For what each manage command does: surety manage --help");
  return [
    wrap(`surety [global options] ${prefix}COMMAND`.split(" "), width, "Usage: ").join("\n"),
    ...tables(tasks, width),
    ...(group === "" ? tables({ "Global options": optionRows(GLOBAL_OPTIONS) }, width) : []),
    examples([example ?? ""], width),
    more.flatMap((line) => wrap(line.split(" "), width)).join("\n"),
  ].join("\n\n");
}

function optionRows(options: Options): Row[] {
  const all: Options = { ...options, help: HELP_OPTION };
  return Object.entries(all).flatMap(([key, option]): Row[] => {
    const { type, choices, valueIf, required, default: usual } = option;
    const flags = shownNames(key, option).toSorted((a, b) => Number(a.length > 1) - Number(b.length > 1));
    const term = flags.map((name) => (usual === true ? `--[no-]${name}` : dashed(name))).join(", ");
    const unnamed = type === "number" ? "N" : "VALUE";
    const value = option.value ?? choices?.join("|") ?? unnamed;
    const values = type === "boolean" ? "" : valueIf ? `[=${value}]` : ` ${value}`;
    const note = required ? " (required)" : usual === undefined || usual === true ? "" : ` (default: ${usual})`;
    return flags.length === 0 ? [] : [[term + values, option.describe + note]];
  });
}

/** A block for each heading that has rows. Their descriptions all start in one column. */
function tables(sections: Readonly<Record<string, readonly Row[]>>, width: number): string[] {
  const filled = Object.entries(sections).filter(([, rows]) => rows.length > 0);
  const lengths = filled.flatMap(([, rows]) => rows.map(([term]) => term.length));
  const column = Math.max(2, ...lengths.filter((length) => length <= Math.min(WIDEST_TERM, width / 3)));
  const lines = ([term, description]: Row): string[] => {
    const fits = term.length <= column;
    const start = `  ${(fits ? term : "").padEnd(column)}  `;
    return [...(fits ? [] : wrap(term.split(" "), width, "  ")), ...wrap(description.split(" "), width, start)];
  };
  return filled.map(([heading, rows]) => [`${heading}:`, ...rows.flatMap(lines)].join("\n"));
}

/** A long one goes on after a backslash, and never inside quotes, so that it can still be pasted. */
function examples(commandLines: readonly string[], width: number): string {
  const wrapped = commandLines.map((line) => {
    const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
    return `  ${line}`.length <= width ? `  ${line}` : wrap(words, width - 4, "  ").join(" \\\n  ");
  });
  return ["Example:", ...wrapped].join("\n");
}

/** The first line begins with `start`, and the others are indented as far. No word is cut. */
function wrap(words: readonly string[], width: number, start = ""): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(start + word);
    else if (last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(" ".repeat(start.length) + word);
  }
  return lines;
}
