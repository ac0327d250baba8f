import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fail } from "../../core/model/diagnostic.ts";

/** True for a broken link too. */
export function hasEntry(folder: string, name: string): boolean {
  try {
    return lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

export function* upwardFrom(folder: string): Generator<string> {
  for (let at = folder, below = ""; at !== below; below = at, at = dirname(at)) yield at;
}

/** The top of the Git work tree, found without starting Git. */
export function gitTop(folder: string): string | undefined {
  for (const above of upwardFrom(folder)) if (hasEntry(above, ".git")) return above;
  return undefined;
}

export function realFolder(folder: string): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    fail("no-folder", `${folder} is not a folder`, "name the folder that holds the project");
  }
  return realpathSync.native(folder);
}

/** The Git folder of the work tree whose top is given. In a submodule or linked work tree, `.git` only names it. */
export function gitDir(top: string): string | undefined {
  const dotGit = join(top, ".git");
  try {
    if (statSync(dotGit).isDirectory()) return dotGit;
    const named = resolve(top, /^gitdir: (.+)/.exec(readFileSync(dotGit, "utf8"))?.[1] ?? ".git");
    return statSync(named).isDirectory() ? named : undefined;
  } catch {
    return undefined;
  }
}
