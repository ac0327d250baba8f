// The one module that starts and ends processes. No shell ever sees the arguments.
import { fork, spawn, spawnSync, type ChildProcess, type SpawnSyncReturns } from "node:child_process";
import { once } from "node:events";
import type { Duplex, Readable, Writable } from "node:stream";
import { ignoringFailure } from "../../core/model/diagnostic.ts";
import { onInterrupt } from "./interrupt.ts";

const WINDOWS = process.platform === "win32";
const BROWSER_OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

export type Env = Readonly<Record<string, string | undefined>>;

/** `error` if the program did not start. */
export type Exit = { readonly error: Error } | { readonly code: number | null; readonly signal: NodeJS.Signals | null };

interface GroupOptions {
  readonly cwd: string;
  readonly env: Env;
  /** A pipe to its stdin, or that and a two-way pipe on descriptor 3. By default it has no input. */
  readonly input?: "stdin" | "channel";
  /** Lets its children run on after it exits. */
  readonly keepChildren?: boolean;
  /** False saves a process, for a program that soon ends by itself. */
  readonly watchdog?: boolean;
  /** Kills it. */
  readonly signal?: AbortSignal | undefined;
}

/** A program in a session of its own: it has no terminal, and its children end with it, or with Surety. */
export class ProcessGroup {
  readonly stdin: Writable | null;
  readonly stdout: Readable;
  readonly stderr: Readable;
  readonly channel: Duplex | undefined;
  /** Settles when it has exited, and its output has been read. */
  readonly closed: Promise<Exit>;
  readonly #child: ChildProcess;
  #isClosed = false;

  constructor(program: string, args: readonly string[], options: GroupOptions) {
    const { cwd, env, input, keepChildren = false, watchdog = true, signal } = options;
    signal?.throwIfAborted();
    const stdio = Array<"pipe" | "ignore">(input === "channel" ? 4 : 3).fill("pipe");
    if (!input) stdio[0] = "ignore";
    const child = (this.#child = spawn(program, args, { cwd, env, stdio, detached: !WINDOWS, windowsHide: true }));
    this.stdin = child.stdin;
    this.stdout = child.stdout as Readable;
    this.stderr = child.stderr as Readable;
    this.channel = child.stdio[3] as Duplex | undefined;
    const guard = watchdog && !WINDOWS && child.pid !== undefined ? startWatchdog(child.pid) : undefined;
    const kill = (): void => this.kill();
    signal?.addEventListener("abort", kill);
    this.closed = new Promise<Exit>((resolve) => {
      child.on("error", (error) => resolve({ error })).on("close", (code, signal) => resolve({ code, signal }));
    }).finally(() => {
      this.#isClosed = true;
      signal?.removeEventListener("abort", kill);
      guard?.kill("SIGKILL");
    });
    if (keepChildren) return;
    child.on("exit", () => {
      this.kill();
      // A child that has left the group can hold the pipes open. What already waits in them is read first.
      setTimeout(() => setImmediate(() => child.stdio.forEach((pipe) => pipe?.destroy())), 500).unref();
    });
  }

  get running(): boolean {
    return !this.#isClosed && this.#child.exitCode === null && this.#child.signalCode === null;
  }

  kill(): void {
    const { pid } = this.#child;
    if (this.#isClosed || pid === undefined) return;
    if (WINDOWS) {
      if (!this.running) return;
      const killLeader = (): void => void this.#child.kill("SIGKILL");
      const args = ["/pid", String(pid), "/t", "/f"];
      spawn("taskkill", args, { stdio: "ignore" }).on("error", killLeader).on("close", killLeader);
      return;
    }
    // The group may be empty.
    ignoringFailure(() => process.kill(-pid, "SIGKILL"));
  }
}

/**
 * Kills the group when Surety ends, even by SIGKILL, since that closes the watchdog's input. The program cannot be left
 * to notice: it may be stuck in native code. On Windows, Node's job object does this.
 */
function startWatchdog(group: number): ChildProcess {
  const script = `read line; kill -s KILL -- -${group}`;
  const watchdog = spawn("/bin/sh", ["-c", script], { detached: true, stdio: ["pipe", "ignore", "ignore"] });
  // On a system with no shell, a plugin host still ends when it next reads from its closed input.
  return watchdog.on("error", () => {});
}

/** Gathers what a stream gives. Of long output, only the end is kept, and at least `keptBytes` of it. */
export function collectOutput(stream: Readable, keptBytes = Infinity): () => Buffer {
  let chunks: Buffer[] = [];
  let size = 0;
  stream.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= 2 * keptBytes) return;
    chunks = [Buffer.concat(chunks).subarray(-keptBytes)];
    size = keptBytes;
  });
  return () => Buffer.concat(chunks);
}

/** Blocks until the program ends. `into` is an open file that takes its output. */
export function runSync(
  program: string,
  args: readonly string[],
  { into, ...options }: { cwd: string; env: Env; input: string; into: number | undefined },
): SpawnSyncReturns<Buffer> {
  return spawnSync(program, args, { ...options, stdio: ["pipe", into ?? "pipe", "pipe"], maxBuffer: Infinity });
}

/** Runs Surety again, on this process's stdout and stderr. Gives the exit code, or null if a signal ended it. */
export async function runSelf(args: readonly string[], interactive: boolean): Promise<number | null> {
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1, 2), ...args], {
    stdio: [interactive ? "inherit" : "ignore", "inherit", "inherit"],
  });
  // A terminal sends Ctrl-C to the child itself.
  const release = onInterrupt((signal) => {
    if (!interactive || signal !== "SIGINT") child.kill(signal);
  });
  const [code] = (await once(child, "exit").finally(release)) as [number | null];
  return code;
}

/**
 * Runs a Node script, sends it `request`, and passes on its messages until `onMessage` returns "done". Settles once the
 * process has gone. `signal` kills it.
 */
export async function runScript(
  script: string,
  request: object,
  onMessage: (message: unknown) => "done" | "more",
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const child = fork(script, { serialization: "advanced", execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] });
  const kill = (): void => void child.kill("SIGKILL");
  signal.addEventListener("abort", kill);
  child.on("message", (message) => {
    if (onMessage(message) === "done") child.disconnect();
  });
  await new Promise((resolve, reject) => child.on("error", reject).on("exit", resolve).send(request)).finally(() =>
    signal.removeEventListener("abort", kill),
  );
}

/** `BROWSER` may name the program. */
export function openBrowser(url: string, env: Env, onFailure: (message: string) => void): void {
  const [program = "xdg-open", ...words] = env.BROWSER ? [env.BROWSER] : (BROWSER_OPENERS[process.platform] ?? []);
  const giveUp = (): void => onFailure(`${program} did not open a browser. Open the address yourself.`);
  // Detached, so that Ctrl-C does not end the browser.
  spawn(program, [...words, url], { detached: true, stdio: "ignore" })
    .on("error", giveUp)
    .on("exit", (code) => {
      if (code) giveUp();
    })
    .unref();
}
