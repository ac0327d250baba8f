import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, rmSync } from "node:fs";
import { plainEnv, REPORT_MEMORY } from "../measure.mjs";

// The shell's `times` counts the command and all that it waited for, such as Git.
const TIMED = 'ulimit -t "$0"; "$@"; code=$?; times >&4; exit $code';

/**
 * Runs the command with no cache, and kills it after `cpuSeconds`. Its output goes to files, so that no reader can
 * hold it up. `whileRunning` talks to a command that does not end by itself, and then stops it.
 */
export async function costOf(bin, folder, { args, stdin = "", whileRunning }, cpuSeconds) {
  const cache = `${folder}.cache`;
  for (const path of [cache, `${folder}/.git/surety`]) rmSync(path, { recursive: true, force: true });
  const paths = ["stdout", "stderr", "kib", "times"].map((name) => `${folder}.${name}`);
  const files = paths.map((path) => openSync(path, "w"));
  const command = [process.execPath, "--import", REPORT_MEMORY, bin, ...args];
  const start = performance.now();
  // With a trap, the shell outlives a signal to the group.
  const child = spawn("bash", ["-c", `trap : INT; ${TIMED}`, String(Math.ceil(cpuSeconds)), ...command], {
    cwd: folder,
    env: { ...plainEnv(cache), LC_NUMERIC: "C", no_proxy: "*" },
    stdio: ["pipe", ...files],
    detached: Boolean(whileRunning),
  });
  files.forEach((file) => closeSync(file));
  child.stdin.on("error", () => {}).end(stdin);
  const ended = once(child, "close");
  const printed = () => (child.exitCode === null ? readFileSync(paths[0], "utf8") : undefined);
  const answer = await whileRunning?.(printed).finally(() => child.exitCode ?? process.kill(-child.pid, "SIGINT"));
  const [code] = await ended;
  const wallMs = performance.now() - start;
  const [stdout, stderr, kib, times] = paths.map((path) => readFileSync(path, "utf8"));
  const spans = [...times.matchAll(/(\d+)m([\d.]+)s/g)].map(([, minutes, seconds]) => 60 * minutes + Number(seconds));
  return { code, stdout, stderr, answer, wallMs, cpuMs: 1000 * (spans[2] + spans[3]), mib: Number(kib) / 1024 };
}
