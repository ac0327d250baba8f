import { spawn, type ChildProcess } from "node:child_process";

/** Ends a process that was started `detached`, with its children. Windows has no such groups. */
export function killGroup(leader: number | undefined): void {
  if (process.platform === "win32" || leader === undefined) return;
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // The group is empty.
  }
}

/**
 * Ends the group once Surety is gone, however it went, for that closes the watchdog's input. The child cannot be left to
 * notice: it may be stuck in native code. On Windows, Node's job object ends it.
 */
export function startWatchdog(group: number): ChildProcess {
  const script = `read line; kill -s KILL -- -${group}`;
  // Without a shell, Python still ends when it next reads from the closed channel.
  return spawn("/bin/sh", ["-c", script], { detached: true, stdio: ["pipe", "ignore", "ignore"] }).on(
    "error",
    () => {},
  );
}
