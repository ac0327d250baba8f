import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Readable } from "node:stream";
import { BIN, Repo, scratchFolder } from "../support/repo.ts";
import { TerminalSession } from "../support/terminal.ts";
import type { Step } from "./pages.ts";

const ANSWERS_YES = "# answer a to each question";
/** What a command says when it will run until it is interrupted. */
const WAITING = /Ctrl-C (stops|ends)/;
const ADDRESS = /\b(?!file:)[a-z]+:\/\/[^\s/"']+|\bgit@\S+/g;

/** A folder for the `PATH` that holds the command as this test run built it. */
export function builtCommand() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "surety"), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, { mode: 0o755 });
  return folder;
}

/** Whether the output is what the page shows. `...` stands for any lines, or within a line for any text. */
export function isShown(output: string, shown: readonly string[]) {
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = shown.map((line) => (line === "..." ? "(.*\n)*" : `${line.split("...").map(literal).join(".*")}\n`));
  return new RegExp(`^${lines.join("")}$`).test(output);
}

/** Someone who types a page's commands into a POSIX shell, one after another. */
export class Reader {
  /** The only addresses that a command may name: those of servers that the test started. */
  readonly servers: string[] = [];
  readonly env: Record<string, string | undefined>;
  folder: string;
  #status = 0;

  /** `bin` holds the `surety` command. */
  constructor(folder: string, bin: string, env = new Repo().env) {
    this.folder = folder;
    this.env = {
      ...env,
      PATH: `${bin}${delimiter}${env.PATH}`,
      BROWSER: "true",
      GIT_ALLOW_PROTOCOL: "file",
      GIT_AUTHOR_NAME: "reader",
      GIT_COMMITTER_NAME: "reader",
      GIT_AUTHOR_EMAIL: "reader@example.org",
      GIT_COMMITTER_EMAIL: "reader@example.org",
    };
  }

  /** Each command must print what is shown, and succeed unless the page goes on to show its exit code. */
  async follow(steps: readonly Step[], prepare = (command: string) => Promise.resolve(command)) {
    const outputs: string[] = [];
    for (const [index, { command, shown, place }] of steps.entries()) {
      const output = await this.#type(await prepare(command));
      const fail = (fault: string) => new Error(`${place}: ${command}\n${fault}:\n${output}`);
      if (this.#status !== 0 && steps[index + 1]?.command !== "echo $?") throw fail(`exited with ${this.#status}`);
      if (shown && !isShown(output, shown)) throw fail(`is shown to print:\n${shown.join("\n")}\nbut printed`);
      outputs.push(output);
    }
    return outputs;
  }

  #type(command: string) {
    const foreign = command.match(ADDRESS)?.find((address) => !this.servers.includes(address));
    if (foreign) throw new Error(`${command} would reach ${foreign}; give it a local stand-in`);
    return command.endsWith(ANSWERS_YES) ? this.#answer(command) : this.#run(command);
  }

  async #run(command: string) {
    // The shell outlives a Ctrl-C, so that the status is the command's own.
    const script = `exec 2>&1; trap : INT; (exit ${this.#status})\n{ ${command}\n} 3>&-\ns=$?; pwd >&3; exit $s`;
    const child = spawn("sh", ["-c", script], {
      cwd: this.folder,
      env: this.env,
      stdio: ["ignore", "pipe", "ignore", "pipe"],
      detached: true,
    });
    let output = "";
    let interrupted = false;
    child.stdout!.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      if (!interrupted && WAITING.test(output)) interrupted = process.kill(-child.pid!, "SIGINT");
    });
    (child.stdio[3] as Readable).setEncoding("utf8").on("data", (path: string) => (this.folder = path.trimEnd()));
    const status = await new Promise<number | null>((resolve) => child.on("close", resolve));
    this.#status = interrupted && status === 130 ? 0 : (status ?? 1);
    return output;
  }

  async #answer(command: string) {
    const shell = ["sh", "-c", `${command}\ns=$?; echo "[ended]"; read line; exit $s`];
    const terminal = new TerminalSession(new Repo(this.folder), shell, this.env);
    await terminal.waitFor("[q]uit: ");
    do terminal.enter("a");
    while ((await terminal.waitFor(/\[q\]uit: |\[ended\]/)).endsWith("uit: "));
    this.#status = (await terminal.enter("").exit()) ?? 1;
    return terminal.output;
  }
}
