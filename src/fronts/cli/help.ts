import { synopsis } from "./arguments.ts";
import type { Command, Options } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { yargsFor } from "./flags.ts";
import { GLOBAL_OPTIONS } from "./global-options.ts";

function table(title: string, rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.length === 0 ? [] : [title, ...rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`), ""];
}

async function optionsHelp(options: Options): Promise<string> {
  // As an ES module, yargs would wrap lines in the middle of words.
  return (await yargsFor(options).scriptName("").wrap(null).getHelp()).trim();
}

export async function commandHelp(
  name: string,
  { summary, example, args = {}, options = {} }: Command,
): Promise<string> {
  return [
    `Usage: ${synopsis(`surety ${name}`, args)} [options]\n\n${summary}.\n`,
    ...table(
      "Arguments:",
      Object.entries(args).map(([key, { describe }]) => [key.toUpperCase(), describe]),
    ),
    await optionsHelp(options),
    "\nExample:",
    ...[example].flat().map((line) => `  ${line}`),
  ].join("\n");
}

/** Only by name, as there are many. */
function manageHelp(): string[] {
  const names = [...COMMANDS.keys()].flatMap((name) => /^manage (.+)/.exec(name)?.[1] ?? []);
  const lines = `${names.join(", ")},`.match(/\S.{0,95},/g) ?? [];
  return ["Items and links (surety manage COMMAND):", `  ${lines.join("\n  ").slice(0, -1)}`, ""];
}

/** Lists the commands of a group such as "manage", or all for "". */
export async function groupHelp(group: string): Promise<string> {
  const prefix = group === "" ? "" : `${group} `;
  const members = [...COMMANDS].filter(([name]) => name.startsWith(prefix));
  const commands = await Promise.all(members.map(async ([name, load]) => ({ name, ...(await load()).default })));
  return [
    `Usage: surety [global options] ${prefix}COMMAND\n`,
    ...table(
      "Commands:",
      commands
        .filter(({ name }) => group !== "" || !name.startsWith("manage "))
        .map(({ name, summary }) => [name.slice(prefix.length), summary]),
    ),
    ...(group === "" ? manageHelp() : []),
    ...(group === "" ? [(await optionsHelp(GLOBAL_OPTIONS)).replace("Options:", "Global options:"), ""] : []),
    "Example:",
    `  ${[commands[0]?.example ?? ""].flat()[0] ?? ""}`,
    `\nFor more about one: surety ${prefix}COMMAND --help`,
  ].join("\n");
}
