import { spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { errorCode } from "../../../core/model/diagnostic.ts";
import { killGroup, startWatchdog } from "../../../system/process/run.ts";
import type { Runtime } from "../../project/runtime.ts";

const WINDOWS = process.platform === "win32";
/** Of each stream, only the end is kept. */
const KEPT_BYTES = 4 * 2 ** 20;

export interface Finished {
  /** Why it did not succeed, if it did not. */
  readonly failure: string | undefined;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

/** Runs a program with no shell and no input. Nothing that it started outlives it, `signal` or Surety. */
export function runProgram(
  [program = "", ...args]: readonly string[],
  cwd: string,
  env: Runtime["env"],
  signal: AbortSignal,
): Promise<Finished> {
  const child = spawn(program, args, {
    cwd,
    env,
    detached: !WINDOWS,
    windowsHide: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const { pid } = child;
  const watchdog = pid === undefined || WINDOWS ? undefined : startWatchdog(pid);
  const [stdout, stderr] = [keepEnd(child.stdout), keepEnd(child.stderr)];
  const finished = (failure: string | undefined): Finished => ({ failure, stdout: stdout(), stderr: stderr() });
  const stop = (): void => {
    if (WINDOWS)
      spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" }).on("error", () => child.kill());
    else killGroup(pid);
  };
  signal.addEventListener("abort", stop);
  child.on("exit", () => {
    signal.removeEventListener("abort", stop);
    killGroup(pid);
    watchdog?.kill("SIGKILL");
    // A child that has left the group can hold the pipes open. What already waits in them is read first.
    setTimeout(() => setImmediate(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy())), 500).unref();
  });
  return new Promise((resolve) => {
    child.on("error", (error) => {
      const cause =
        errorCode(error) === "ENOENT" ? "was not found" : `cannot be run (${errorCode(error) ?? error.message})`;
      resolve(finished(`did not start: ${program} ${cause}`));
    });
    child.on("close", (code, killer) => {
      const failure = killer ? `was ended by ${killer}` : `exited with code ${String(code)}`;
      resolve(finished(code === 0 ? undefined : failure));
    });
  });
}

function keepEnd(stream: Readable): () => Buffer {
  let chunks: Buffer[] = [];
  let size = 0;
  stream.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= 2 * KEPT_BYTES) return;
    chunks = [Buffer.concat(chunks).subarray(-KEPT_BYTES)];
    size = KEPT_BYTES;
  });
  return () => Buffer.concat(chunks);
}
