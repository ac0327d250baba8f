import { isAbsolute, posix, relative, sep } from "node:path";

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
