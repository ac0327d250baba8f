import { createInterface } from "node:readline";
import type { Writable } from "node:stream";
import { errorCode } from "../../core/model/diagnostic.ts";
import { ProcessGroup, type Exit } from "../../system/process/run.ts";
import type { Runtime } from "../project/workspace.ts";

const GREETING = "surety-plugin-host 1";
const START_SECONDS = 60;
const EXIT_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

/** What comes next from the host: a line, its end, or nothing in the time allowed. */
export type HostEvent = { readonly line: string } | { readonly ended: string } | { readonly late: true };

/** One running host, and the lines that pass to and from it. */
export class HostProcess {
  readonly #group: ProcessGroup;
  readonly #input: Writable;
  readonly #closed: Promise<void>;
  readonly #lines: string[] = [];
  /** Output is held back until the greeting: if the host fails to start, its last line is the reason. */
  #early: string[] | undefined = [];
  #ended: string | undefined;
  #wake: (() => void) | undefined;

  /** With `ownChannel`, the lines pass on descriptor 3: Node cannot move its stdin and stdout aside, as Python does. */
  constructor(
    command: string,
    args: readonly string[],
    folder: string,
    { env, log, signal }: Runtime,
    { ownChannel = false } = {},
  ) {
    this.#group = new ProcessGroup(command, args, {
      cwd: folder,
      signal,
      env: { ...env, PYTHONDONTWRITEBYTECODE: "1" },
      input: ownChannel ? "channel" : "stdin",
    });
    const { stdin, stdout, stderr, channel } = this.#group;
    this.#input = channel ?? (stdin as Writable);
    const show = (line: string): void => (this.#early ? void this.#early.push(line) : log.info(line));
    createInterface({ input: stderr, crlfDelay: Infinity }).on("line", show);
    if (channel) {
      stdin?.on("error", () => {}).end();
      createInterface({ input: stdout, crlfDelay: Infinity }).on("line", show);
    }
    const replies = createInterface({ input: channel ?? stdout, crlfDelay: Infinity }).on("error", () => {});
    replies.on("line", (line) => {
      if (this.#early && line !== GREETING) {
        show(line);
        return;
      }
      for (const early of this.#early ?? []) if (early) log.info(early);
      this.#early = undefined;
      this.#lines.push(line);
      this.#wake?.();
    });
    // A broken pipe means that the process has ended, which is reported below.
    this.#input.on("error", () => {});
    this.#closed = this.#group.closed.then((exit) => {
      this.#ended = reasonFor(exit);
      this.#wake?.();
    });
  }

  get running(): boolean {
    return this.#group.running;
  }

  /** Waits for the host to start. Returns the reason if it does not. */
  async whyNotStarted(): Promise<string | undefined> {
    const event = await this.next(START_SECONDS);
    if ("line" in event) return undefined;
    await this.kill();
    return "late" in event ? "no answer" : (this.#early?.filter(Boolean).at(-1) ?? event.ended);
  }

  send(message: unknown): void {
    this.#input.write(`${JSON.stringify(message)}\n`);
  }

  async next(seconds: number): Promise<HostEvent> {
    if (this.#lines.length === 0 && this.#ended === undefined) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        // If Surety itself was busy, an answer may be waiting in the pipe: read that first.
        timer = setTimeout(() => setImmediate(resolve), Math.min(Math.max(seconds, 0) * 1000, LONGEST_TIMER));
      });
      clearTimeout(timer);
    }
    const line = this.#lines.shift();
    if (line !== undefined) return { line };
    return this.#ended === undefined ? { late: true } : { ended: this.#ended };
  }

  /** Lets Python flush the plugins' files and run their exit handlers, but not for long. */
  async stop(): Promise<void> {
    this.#input.end();
    await this.next(EXIT_SECONDS);
    await this.kill();
  }

  async kill(): Promise<void> {
    this.#group.kill();
    await this.#closed;
  }
}

function reasonFor(exit: Exit): string {
  if (!("error" in exit)) return exit.signal ? `signal ${exit.signal}` : `exit code ${String(exit.code)}`;
  const code = errorCode(exit.error);
  return code === "ENOENT" ? "not found" : (code ?? exit.error.message);
}
