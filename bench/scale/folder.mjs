import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const SETTINGS = {
  "user.name": "author",
  "user.email": "author@example.org",
  "commit.gpgsign": "false",
  "gc.auto": "0",
};

/** A Git repository that holds an input of size `n`, with whatever its maker notes for the checks. */
export function inputFolder(folder, n, bin) {
  const run = (command, args) => execFileSync(command, args, { cwd: folder, stdio: "pipe", maxBuffer: Infinity });
  const git = (...args) => run("git", args).toString();
  const read = (path) => readFileSync(join(folder, path), "utf8");
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  mkdirSync(folder, { recursive: true });
  git("init", "-q", "-b", "main");
  for (const setting of Object.entries(SETTINGS)) git("config", ...setting);
  return {
    folder,
    n,
    git,
    read,
    write,
    edit: (path, from, to) => write(path, read(path).replace(from, to)),
    readAll: (path) =>
      readdirSync(join(folder, path), { recursive: true, withFileTypes: true })
        .flatMap((entry) => (entry.isFile() ? [readFileSync(join(entry.parentPath, entry.name), "utf8")] : []))
        .join("\n"),
    surety: (...args) => run(process.execPath, [bin, ...args]),
    commit() {
      // With this threshold the files go straight into one pack, as in a clone.
      git("-c", "core.bigFileThreshold=1", "add", "-A");
      git("commit", "-q", "--allow-empty", "-m", "Edit");
    },
    restore() {
      git("checkout", "-q", "--", ".");
      git("clean", "-fdq");
    },
  };
}
