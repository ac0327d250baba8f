import { spawn, type ChildProcess, type ChildProcessWithoutNullStreams } from "node:child_process";
import { createInterface } from "node:readline";
import type { Duplex, Writable } from "node:stream";
import { errorCode } from "../../core/model/diagnostic.ts";
import { killGroup, startWatchdog } from "../../system/process/run.ts";
import type { Runtime } from "../project/runtime.ts";

const GREETING = "surety-plugin-host 1";
const WINDOWS = process.platform === "win32";
const START_SECONDS = 60;
const EXIT_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

/** What comes next from the host: a line, its end, or nothing in the time allowed. */
export type HostEvent = { readonly line: string } | { readonly ended: string } | { readonly late: true };

/** One running host, and the lines that pass to and from it. */
export class HostProcess {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #input: Writable;
  readonly #watchdog: ChildProcess | undefined;
  readonly #closed: Promise<void>;
  readonly #lines: string[] = [];
  /** Output is held back until the greeting, for it may say why there is none. */
  #early: string[] | undefined = [];
  #ended: string | undefined;
  #wake: (() => void) | undefined;

  /** With `ownChannel`, the lines pass on descriptor 3: Node cannot move its stdin and stdout aside, as Python does. */
  constructor(
    command: string,
    args: readonly string[],
    folder: string,
    { env, log }: Runtime,
    { ownChannel = false } = {},
  ) {
    this.#child = spawn(command, args, {
      stdio: ownChannel ? ["pipe", "pipe", "pipe", "pipe"] : "pipe",
      cwd: folder,
      env: { ...env, PYTHONDONTWRITEBYTECODE: "1" },
      // In a process group of its own, it can be ended together with its children.
      detached: !WINDOWS,
      windowsHide: true,
    });
    const { pid, stdin, stdout, stderr } = this.#child;
    const channel = ownChannel ? (this.#child.stdio[3] as Duplex) : undefined;
    this.#input = channel ?? stdin;
    this.#watchdog = pid === undefined || WINDOWS ? undefined : startWatchdog(pid);
    const show = (line: string): void => (this.#early ? void this.#early.push(line) : log.info(line));
    createInterface({ input: stderr, crlfDelay: Infinity }).on("line", show);
    if (channel) {
      stdin.on("error", () => {}).end();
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
    this.#closed = new Promise((resolve) => {
      const end = (reason: string): void => {
        this.#ended ??= reason;
        this.#wake?.();
        resolve();
      };
      this.#child.on("error", (error) =>
        end(errorCode(error) === "ENOENT" ? "not found" : (errorCode(error) ?? error.message)),
      );
      this.#child.on("close", (code, signal) => end(signal ? `signal ${signal}` : `exit code ${String(code)}`));
    });
    this.#child.on("exit", () => {
      killGroup(pid);
      this.#watchdog?.kill("SIGKILL");
      // A child that has left the group can hold the pipes open.
      setTimeout(() => [stdout, stderr, channel].forEach((stream) => stream?.destroy()), 500).unref();
    });
  }

  get running(): boolean {
    return this.#ended === undefined && this.#child.exitCode === null && this.#child.signalCode === null;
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
    if (this.running && WINDOWS) {
      const taskkill = spawn("taskkill", ["/pid", String(this.#child.pid), "/t", "/f"], { stdio: "ignore" });
      await new Promise((resolve) => taskkill.on("close", resolve).on("error", resolve));
    }
    if (this.running) this.#child.kill("SIGKILL");
    await this.#closed;
  }
}
