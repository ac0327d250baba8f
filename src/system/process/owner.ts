// A name that tells which process left a file, so that others can see when it has been abandoned.
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";

export function newSignature(): string {
  return `${process.pid}.${machine()}.${randomUUID()}`;
}

export function signerOf(signature: string): "alive" | "dead" | "elsewhere" {
  const [pid, where] = signature.split(".");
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
