// A writer in a process of its own, which a test can kill or starve. Usage: ROOT JOB_AS_JSON
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { messageOf } from "../../../src/core/model/diagnostic.ts";
import { transact } from "../../../src/system/files/transaction.ts";

export interface Job {
  /** Null removes a file; a number writes that many bytes. */
  files?: Record<string, string | number | null>;
  append?: string;
  /** Dies, or fails with this code, at the nth call that changes the disk once the work is done. */
  fault?: { at: number; code: string };
  hold?: boolean;
  uid?: number;
}

const root = process.argv[2]!;
const { files = {}, append, fault, hold, uid } = JSON.parse(process.argv[3]!) as Job;

function arm({ at, code }: NonNullable<Job["fault"]>) {
  let calls = 0;
  for (const name of ["writeFileSync", "renameSync", "unlinkSync"] as const) {
    const real = fs[name] as (...args: unknown[]) => void;
    fs[name] = (...args: unknown[]) => {
      if (++calls !== at) return real(...args);
      if (code === "SIGKILL") process.kill(process.pid, code);
      throw Object.assign(new Error(code), { code });
    };
  }
  syncBuiltinESMExports();
}

if (uid !== undefined) process.setuid!(uid);
await transact(root, async (changes) => {
  if (append) changes.write("log", `${changes.source.read("log").toString()}${append}\n`);
  for (const [path, content] of Object.entries(files)) {
    if (content === null) changes.remove(path);
    else changes.write(path, typeof content === "number" ? Buffer.alloc(content) : content);
  }
  if (hold) {
    console.log("holding");
    await new Promise((resolve) => setTimeout(resolve, 60_000));
  }
  if (fault) arm(fault);
}).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
