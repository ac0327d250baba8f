import { lstatSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { errorCode, fail } from "../../core/model/diagnostic.ts";
import { isGraphFile } from "../../core/model/graph.ts";
import { FOREIGN_PATH, isForeignPath } from "./paths.ts";

/** Also the other spellings that Windows and macOS take for `.git`. */
const GIT_FOLDER = /^(\.git[. ]*|git~1)(:.*)?$/i;

/** The real file that a change to `path` touches. A write goes through a link; a removal takes the link away. */
export function destinationOf(root: string, path: string, change: "write" | "remove"): string {
  if (isForeignPath(path)) fail("outside-project", `${path} leads outside the project`, FOREIGN_PATH);
  const written = resolve(root, path);
  const file = change === "write" ? followLinks(written) : join(followLinks(dirname(written)), basename(written));
  if (isGraphFile(path)) return file;
  const inside = relative(root, file);
  const parts = inside.split(sep);
  if (parts[0] === ".." || isAbsolute(inside)) {
    fail("outside-project", `${path} leads outside the project`, "choose a path inside the project");
  }
  if (parts.some((part) => GIT_FOLDER.test(part))) {
    fail("outside-project", `${path} leads into .git`, "choose a path outside .git");
  }
  return file;
}

/** On other systems, output to `C:\out\a.json` would become one file with that whole name, where nobody looks for it. */
export function refuseWindowsPath(path: string): void {
  if (isForeignPath(path)) fail("cannot-write", `cannot write ${path}`, FOREIGN_PATH);
  if (sep === "/" && path.includes("\\")) fail("cannot-write", `cannot write ${path}`, "use forward slashes");
}

/** As `realpath`, but the last parts of the path need not exist. A loop of links throws ELOOP. */
export function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
  }
  const file = join(followLinks(dirname(path)), basename(path));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const target = readlinkSync(file);
  // Not `resolve`, which would cancel ".." against a folder that is itself a link.
  return followLinks(isAbsolute(target) ? target : dirname(file) + sep + target);
}

/** Undefined when there is no such file. */
export function contentAt(file: string): Buffer | undefined {
  try {
    // Reading a pipe or a device might never end.
    const stats = statSync(file);
    if (!stats.isFile()) {
      throw Object.assign(new Error("it is not an ordinary file"), { code: stats.isDirectory() ? "EISDIR" : "EINVAL" });
    }
    return readFileSync(file);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}
