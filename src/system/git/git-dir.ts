import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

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
