import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

/** The variable that loads a module of the tests into a process, ahead of its own code. */
export const preloading = (path: string) => ({ NODE_OPTIONS: `--import ${pathToFileURL(path).href}` });

/** Fails if the process has ended. Linux gives whole seconds only. */
function cpuSeconds(pid: number) {
  const time = execFileSync("ps", ["-o", "time=", "-p", String(pid)], { encoding: "utf8" });
  return time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
}

/** Waits until a process has computed for longer than starting and reading its input take, however busy the machine. */
export async function untilComputing(pid: number) {
  const enough = cpuSeconds(pid) + 2;
  for (const end = Date.now() + 60_000; cpuSeconds(pid) < enough; await sleep(100)) {
    if (Date.now() > end) throw new Error(`process ${pid} is not computing`);
  }
}
