import { createInterface } from "node:readline";
import type { Runtime } from "../../../case/project/workspace.ts";
import { messageOf, problem } from "../../../core/model/diagnostic.ts";
import { runSelf } from "../../../system/process/run.ts";
import { EXIT, type CommandTable, type ExitCode } from "../command.ts";
import { typedLines } from "./prompt.ts";
import { withManage } from "./scan.ts";
import { splitLine } from "./words.ts";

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
