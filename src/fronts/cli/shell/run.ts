import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { createInterface, type CompleterResult } from "node:readline";
import type { Runtime } from "../../../case/project/workspace.ts";
import { messageOf, problem } from "../../../core/model/diagnostic.ts";
import { appendLine, lastLines } from "../../../system/files/local-state.ts";
import { runSelf, type Env } from "../../../system/process/run.ts";
import { EXIT, type CommandTable, type ExitCode } from "../command.ts";
import { printable } from "../terminal.ts";
import { complete } from "./complete.ts";
import { nextWords, withManage } from "./scan.ts";
import { restOf, splitLine } from "./words.ts";

/** Piped lines all run, and the first failure among them gives the exit code, so that a script can gate on it. */
export async function runShell(
  commands: CommandTable,
  globalFlags: readonly string[],
  { env, log }: Runtime,
): Promise<ExitCode> {
  const typed = process.stdin.isTTY;
  if (typed) {
    log.info("Tab completes, help lists the commands, and exit or Ctrl-D leaves");
    await Promise.resolve();
    // Ctrl-C reaches the running command as well, and must stop only that.
    process.on("SIGINT", () => process.stderr.write("\n"));
  }
  const lines = typed ? typedLines(commands, globalFlags, env) : createInterface({ input: process.stdin });
  let firstFailure: ExitCode = EXIT.ok;
  for await (const line of lines) {
    const { words, quote, escaping } = splitLine(line.replace(/^\ufeff/, ""));
    const [first, ...rest] = words[0] === "surety" ? (words.length > 1 ? words.slice(1) : ["status"]) : words;
    if (first === "exit" || first === "quit") break;
    if (first === undefined) continue;
    let code: ExitCode = EXIT.usage;
    if (quote || escaping) {
      const message = quote ? `the quote ${quote} is not closed` : "the line ends in a backslash";
      log.report(problem("usage", message, "give the whole command on one line"));
    } else if (first === "shell") {
      log.report(problem("usage", "this is the shell already", "type a command, or help"));
    } else {
      const command =
        first === "help" ? [...withManage(commands, rest), "--help"] : withManage(commands, [first, ...rest]);
      try {
        // In a process of its own, so that it sees edited plugins afresh and can be interrupted at any point.
        code = (await runSelf([...globalFlags, ...command], typed)) ?? EXIT.failure;
      } catch (error) {
        log.report(
          problem("system", `the command did not start: ${messageOf(error)}`, "check the line, and try again"),
        );
        code = EXIT.failure;
      }
    }
    firstFailure ||= code;
    // The log is written on the next turn, which must come before the prompt.
    await Promise.resolve();
  }
  process.stdin.destroy();
  return typed ? EXIT.ok : firstFailure;
}

const HISTORY_SIZE = 1000;

/** The lines typed at the terminal. While the caller works on one, the terminal is free for a command to use. */
async function* typedLines(
  commands: CommandTable,
  globalFlags: readonly string[],
  { XDG_STATE_HOME: stateHome = "" }: Env,
): AsyncGenerator<string> {
  const { stdin: input, stderr: output } = process;
  const historyFile = join(isAbsolute(stateHome) ? stateHome : join(homedir(), ".local/state"), "surety/history");
  const editor = createInterface({
    input,
    output,
    prompt: "surety> ",
    history: lastLines(historyFile, HISTORY_SIZE).reverse(),
    historySize: HISTORY_SIZE,
    completer(line: string, done: (error: null, result: CompleterResult) => void) {
      void completeLine(commands, globalFlags, line).then((result) => done(null, result));
    },
  });
  editor.on("SIGINT", () => {
    editor.write(null, { ctrl: true, name: "e" });
    output.write("^C\n");
    Object.assign(editor, { line: "", cursor: 0, prevRows: 0 });
    editor.prompt();
  });
  editor.on("SIGCONT", () => editor.prompt(true));
  const state = { open: true };
  editor.once("close", () => (state.open = false));
  try {
    editor.prompt();
    for await (const line of editor) {
      // Appended at once, so that shells side by side keep each other's lines.
      if (/^\S/.test(line)) appendLine(historyFile, line);
      editor.pause();
      input.setRawMode(false);
      yield line;
      if (!state.open) continue;
      input.setRawMode(editor.terminal);
      editor.prompt(true);
    }
    output.write("\n");
  } finally {
    editor.close();
  }
}

async function completeLine(
  commands: CommandTable,
  globalFlags: readonly string[],
  line: string,
): Promise<CompleterResult> {
  const split = splitLine(line);
  const typed = [...split.words];
  const start = split.tail === "" ? "" : (typed.pop() ?? "");
  const before = typed[0] === "help" || typed[0] === "surety" ? typed.slice(1) : typed;
  const found = await complete(commands, [...globalFlags, ...withManage(commands, before)], start);
  const own = before.length === 0 ? [...nextWords(commands, ["manage"]), "help", "exit", "quit"] : [];
  const all = found === "paths" ? pathsLike(start) : [...found, ...own];
  const words = [...new Set(all)].filter((word) => word.startsWith(start));
  const end = words.length === 1 && !words[0]?.endsWith("/") ? `${split.quote ?? ""} ` : "";
  return [words.map((word) => split.tail + restOf(word, split) + end), split.tail];
}

function pathsLike(start: string): string[] {
  const folder = start.slice(0, start.lastIndexOf("/") + 1);
  try {
    return readdirSync(folder || ".", { withFileTypes: true })
      .filter(({ name }) => printable(name) === name && (start !== folder || !name.startsWith(".")))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""));
  } catch {
    return [];
  }
}
