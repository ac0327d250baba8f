import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { createInterface, type CompleterResult } from "node:readline";
import { appendLine, lastLines } from "../../../system/files/local-state.ts";
import type { Env } from "../../../system/process/run.ts";
import type { CommandTable } from "../command.ts";
import { printable } from "../terminal.ts";
import { complete } from "./complete.ts";
import { nextWords, withManage } from "./scan.ts";
import { restOf, splitLine } from "./words.ts";

const HISTORY_SIZE = 1000;

/** The lines typed at the terminal. While the caller works on one, the terminal is free for a command to use. */
export async function* typedLines(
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
