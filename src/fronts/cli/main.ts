import { availableParallelism } from "node:os";
import { findRoot, type Workspace } from "../../case/project/workspace.ts";
import { errorCode, fail, messageOf, problem, SuretyError } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/wording.ts";
import { exportFolder } from "../../operations/modules/export-folder.ts";
import { realFolder } from "../../system/files/paths.ts";
import { bindArguments, parseOptions } from "./arguments.ts";
import { badUsage, EXIT, UsageError, type Command, type ExitCode, type OptionValues } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { GLOBAL_OPTIONS } from "./global-options.ts";
import { Terminal } from "./terminal.ts";
import { VERSION } from "./version.ts";

type Globals = OptionValues<typeof GLOBAL_OPTIONS>;

/** Runs one command line. It never throws. */
export async function main(argv: readonly string[]): Promise<ExitCode> {
  const terminal = new Terminal();
  try {
    const code = await dispatch(argv, terminal);
    terminal.flush();
    return code;
  } catch (error) {
    reportFailure(error, terminal);
    return error instanceof UsageError ? EXIT.usage : EXIT.failure;
  }
}

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<ExitCode> {
  const leading = await parseOptions("surety", argv, GLOBAL_OPTIONS, true);
  const globals = leading.options as Globals;
  terminal.verbose = globals.verbose;
  if (globals.version) {
    terminal.line(`surety ${VERSION}`);
    return EXIT.ok;
  }
  if (globals.door && leading.words.join(" ") !== "manage migrate") {
    fail("doorstop", "Surety does not work on Doorstop files in place", "convert them: surety manage migrate");
  }
  const words = globals.init && leading.words[0] !== "init" ? ["init", ...leading.words] : leading.words;
  const { name, rest } = splitCommand(words.length === 0 && !leading.help ? ["status"] : words);
  const load = COMMANDS.get(name);
  if (!load) {
    terminal.line(await (await import("./help.ts")).groupHelp(name));
    return leading.help || name === "" || rest.includes("--help") || rest.includes("-h") ? EXIT.ok : EXIT.usage;
  }
  const command = (await load()).default;
  const known = { ...command.options, offline: GLOBAL_OPTIONS.offline };
  const { options, help, ...parsed } = await parseOptions(`surety ${name}`, leading.help ? ["--help"] : rest, known);
  if (help) {
    terminal.line((await import("./help.ts")).commandHelp(name, command));
    return EXIT.ok;
  }
  const args = bindArguments(`surety ${name}`, parsed.words, command.args ?? {});
  const invocation = {
    args,
    options,
    workspace: workspaceOf({ ...globals, offline: globals.offline || options.offline === true }, terminal),
    graphName: globals.graph_name,
    globalFlags: argv.slice(0, argv.length - leading.words.length).filter((word) => word !== "--"),
    commands: COMMANDS,
    out: terminal,
  };
  return command.run(invocation as Parameters<Command["run"]>[0]);
}

/** The name is that of a command, or of a group of them if the words end too soon. */
export function splitCommand(words: readonly string[]): { name: string; rest: readonly string[] } {
  if (words[0] === "help") return { name: splitCommand(words.slice(1)).name, rest: ["--help"] };
  let name = "";
  for (const [index, word] of words.entries()) {
    if (word.startsWith("-") || COMMANDS.has(name)) return { name, rest: words.slice(index) };
    const prefix = name === "" ? "" : `${name} `;
    const names = [...COMMANDS.keys()];
    const next = names.flatMap((full) => (full.startsWith(prefix) ? full.slice(prefix.length).split(" ", 1) : []));
    if (!next.includes(word)) {
      const elsewhere = names.find((full) => full.endsWith(` ${word}`));
      const otherwise = elsewhere ? `did you mean surety ${elsewhere}?` : `see: surety ${prefix}--help`;
      badUsage(`there is no command ${prefix}${word}`, didYouMean(word, next, otherwise));
    }
    name = prefix + word;
  }
  return { name, rest: [] };
}

function workspaceOf(
  { directory, needs, plugins, offline, workers = availableParallelism() }: Globals,
  log: Terminal,
): Workspace {
  if (!Number.isInteger(workers) || workers < 1)
    badUsage("--workers needs a whole number from 1", "see: surety --help");
  return {
    root: directory === undefined ? findRoot(".") : realFolder(directory),
    graph: needs ? "needs" : "main",
    runtime: { env: process.env, log, plugins, offline, workers, exportFolder },
  };
}

function reportFailure(error: unknown, terminal: Terminal): void {
  const unforeseen =
    errorCode(error)?.startsWith("ERR_") === false
      ? problem("system", messageOf(error), "remove the cause, and run the command again")
      : problem("internal", `Surety failed: ${messageOf(error)}`, "please report this, with the output of --verbose");
  try {
    terminal.flush();
  } catch {
    // Output that cannot be written may be the very failure.
  }
  for (const diagnostic of error instanceof SuretyError ? error.diagnostics : [unforeseen]) terminal.report(diagnostic);
  if (!(error instanceof SuretyError) && error instanceof Error) terminal.debug(error.stack ?? "");
  terminal.flush();
}
