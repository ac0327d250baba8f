// Locks and temporary files are named after the process that owns them, so that others can tell when they are abandoned.
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";

export function newOwnerId(): string {
  return `${process.pid}.${machine()}.${randomUUID()}`;
}

export function ownerState(ownerId: string): "alive" | "dead" | "elsewhere" {
  const [pid, where] = ownerId.split(".");
  if (where !== machine()) return "elsewhere";
  return isRunning(Number(pid)) ? "alive" : "dead";
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container with no init, a killed process lingers as a zombie.
    return !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch (error) {
    return errorCode(error) !== "ESRCH";
  }
}

/** Containers may share a folder and a host name, yet not see each other's processes. */
function machine(): string {
  const namespace = existsSync("/proc/self/ns/pid") ? readlinkSync("/proc/self/ns/pid") : "";
  return sha256(hostname() + namespace).slice(0, 16);
}
