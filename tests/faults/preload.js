// Loaded into the built command with --import. FAULT="KIND N" strikes at its Nth change to the disk, where KIND is a
// signal or ENOSPC. FAULT="count 0" strikes nowhere, and prints how many changes there were.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import process from "node:process";
import { isMainThread } from "node:worker_threads";

const [kind, at] = process.env.FAULT.split(" ");
const real = { ...fs };
const always = () => true;
const present = (path) => real.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const isFile = (descriptor) => descriptor > 2 && real.fstatSync(descriptor).isFile();

/** For each call, whether it would change anything. */
const TAKE_SPACE = {
  open: (_, flags) => typeof flags === "string" && /[wa+]/.test(flags),
  write: isFile,
  writeFile: always,
  appendFile: always,
  copyFile: always,
  mkdir: (path) => !present(path),
  mkdtemp: always,
  link: always,
  symlink: always,
};
const CHANGES = { ...TAKE_SPACE, rename: always, unlink: present, rm: present, rmdir: present };

let count = 0;
let nested = false;

function intercept(name, args) {
  if (!CHANGES[name](...args)) return undefined;
  const now = ++count === Number(at);
  const staysFull = kind === "ENOSPC" && count > Number(at) && name in TAKE_SPACE;
  if (!now && !staysFull) return undefined;
  let written;
  if (/^(write|writeFile|appendFile)$/.test(name) && (kind === "ENOSPC" || kind === "SIGKILL")) {
    const bytes = Buffer.from(Array.isArray(args[1]) ? args[1][0] : args[1]);
    written = real[`${name}Sync`](args[0], bytes.subarray(0, now ? bytes.length >> 1 : 0));
  }
  if (kind !== "ENOSPC") return void process.kill(process.pid, kind);
  // A disk that fills takes what fits, and only the next write fails.
  if (written > 0) return written;
  throw Object.assign(new Error(`ENOSPC: no space left on device, ${name}`), { code: kind });
}

function wrap(name, original) {
  return (...args) => {
    if (nested) return original(...args);
    nested = true;
    try {
      return intercept(name, args) ?? original(...args);
    } finally {
      nested = false;
    }
  };
}

if (isMainThread) {
  for (const name of Object.keys(CHANGES)) {
    fs[`${name}Sync`] = wrap(name, fs[`${name}Sync`]);
    const promised = fs.promises[name] && wrap(name, fs.promises[name]);
    if (promised) fs.promises[name] = async (...args) => promised(...args);
  }
  syncBuiltinESMExports();
  if (kind === "count") process.on("exit", () => real.writeSync(2, `changes: ${count}\n`));
}
