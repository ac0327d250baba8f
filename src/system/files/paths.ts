import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { fail, ignoringFailure } from "../../core/model/diagnostic.ts";

/** Already normal: it has no backslash, no empty step, no step that starts with a dot, and no drive. */
const PLAIN = /^(?:[^./\\:][^/\\:]*\/)*[^./\\:][^/\\:]*$/;

/** A path as a user wrote it, made relative to the root. It may still lead outside, which a `Source` refuses. */
export function projectPath(root: string, written: string): string {
  if (PLAIN.test(written)) return written;
  const path = written.replaceAll("\\", "/");
  const inRoot = isAbsolute(path) ? relativePath(root, path) : path;
  return posix.normalize(inRoot).replace(/(?<=.)\/$/, "");
}

/** Whether this path starts with a drive or a network share, where those mean nothing. */
export function isForeignPath(written: string): boolean {
  return sep === "/" && /^(?:[A-Za-z]:[\\/]|\\\\[^\\])/.test(written);
}

export const FOREIGN_PATH = "this is a path of one Windows machine: write it from the project's root";

/** The next step for a path that leads nowhere, if the way it is written shows why. */
export function pathAdvice(written: string): string | undefined {
  if (isForeignPath(written)) return FOREIGN_PATH;
  if (!/\p{Cc}/u.test(written)) return undefined;
  return "in double quotes a backslash starts an escape: use single quotes, or forward slashes";
}

/** The path from a folder to a file, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  return relative(folder, file).replaceAll(sep, "/");
}

/** Whether an absolute path is this folder, or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function isInGitFolder(path: string): boolean {
  return /(?:^|[\\/])\.git(?:[\\/]|$)/i.test(path);
}

/** True for a broken link too. */
export function hasEntry(folder: string, name: string): boolean {
  return ignoringFailure(() => lstatSync(join(folder, name), { throwIfNoEntry: false })) !== undefined;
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
  return ignoringFailure(() => {
    if (statSync(dotGit).isDirectory()) return dotGit;
    const named = resolve(top, /^gitdir: (.+)/.exec(readFileSync(dotGit, "utf8"))?.[1] ?? ".git");
    return statSync(named).isDirectory() ? named : undefined;
  });
}

/** The folders on the way to a path with forward slashes, outermost first: `a` and `a/b` for `a/b/c`. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.indexOf("/"); end > 0; end = path.indexOf("/", end + 1)) folders.push(path.slice(0, end));
  return folders;
}
