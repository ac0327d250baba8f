import { existsSync, lstatSync, readdirSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { LOCK_FILE } from "../../../case/evidence/remote/lock.ts";
import { PLUGIN_FOLDER } from "../../../case/plugins/files.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import { fail, SuretyError } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { OpenFile } from "../../../core/protocol/files.ts";
import { decodeText, encodeLike, lineEndOf, toLf } from "../../../core/syntax/text.ts";
import { formatOfFile } from "../../../notations/argumentation/formats/detect.ts";
import { contentAt, destinationOf } from "../../../system/files/destination.ts";
import { failOnFile } from "../../../system/files/file-errors.ts";
import { isWithin, projectPath, relativePath } from "../../../system/files/paths.ts";
import { WorkTree } from "../../../system/files/work-tree.ts";

const OWN_FOLDERS = [".git", ".surety", PLUGIN_FOLDER];
const OWN_FILES = [SETTINGS_FILE, LOCK_FILE, ...OWN_FOLDERS, ...Object.values(GRAPH_FILES)];
/** Node reads it to find a plugin's code. */
const PACKAGE_FILE = "package.json";

/** As a file system that ignores case and Unicode form sees a name. */
const folded = (path: string): string => path.normalize("NFKC").toUpperCase().toLowerCase();

export interface EditableFile {
  /** From the root, as it was named. */
  readonly path: string;
  /** Absolute, links resolved. */
  readonly real: string;
}

/** Refuses all but a framework or GSN file, and above all whatever decides which code a project runs. */
export function editableFile(root: string, written: string): EditableFile {
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x1f]/.test(written)) refuse(JSON.stringify(written), "its name holds a control character");
  const path = projectPath(root, written);
  const real = realFile(root, path);
  for (const name of [path, relativePath(root, real)]) checkName(path, folded(name));
  // The root is the folder of a file that lies outside the project, and so may be inside another's.
  const folder = folded(root)
    .split(sep)
    .find((step) => OWN_FOLDERS.includes(step));
  if (folder !== undefined) refuse(path, `it lies in ${folder}`);
  for (const own of linkedFiles(root)) {
    if (leadsTo(root, own, real)) refuse(path, `${own} is a link to it`);
  }
  return { path, real };
}

function checkName(path: string, name: string): void {
  const steps = name.split("/");
  if (steps.some((step) => step.startsWith(".") || step === "node_modules")) {
    refuse(path, "it is hidden, or lies in a hidden folder or node_modules");
  }
  // Windows takes these for a stream of another file, and for its short name.
  if (/:|~\d/.test(name) && process.platform === "win32") refuse(path, "its name may stand for another file");
  if ([SETTINGS_FILE, PACKAGE_FILE].includes(posix.basename(name))) refuse(path, "it decides which code runs");
  if (formatOfFile(name) === undefined) refuse(path, "it is not a framework or a GSN module");
}

function refuse(path: string, cause: string): never {
  const nextStep = "name a framework or GSN file, which ends in .yaml, .yml, .json, .apx, .tgf, .af or .i23";
  fail("not-editable", `${path} cannot be edited in the browser: ${cause}`, nextStep);
}

function realFile(root: string, path: string): string {
  try {
    return destinationOf(root, path, "write");
  } catch (error) {
    failOnFile("read", path, error);
  }
}

/** The project's own files and items that are links, and so may be stored under a harmless name. */
function linkedFiles(root: string): string[] {
  const plugins = existsSync(join(root, PLUGIN_FOLDER, "/")) ? readdirSync(join(root, PLUGIN_FOLDER)) : [];
  const isProject = Object.values(GRAPH_FILES).some((name) => existsSync(join(root, name)));
  const items = isProject ? new WorkTree(root).list().filter((path) => path.endsWith(".md")) : [];
  return [...OWN_FILES, ...plugins.map((name) => `${PLUGIN_FOLDER}/${name}`), ...items].filter((path) =>
    lstatSync(join(root, path), { throwIfNoEntry: false })?.isSymbolicLink(),
  );
}

function leadsTo(root: string, link: string, real: string): boolean {
  try {
    return isWithin(folded(realFile(root, link)), folded(real));
  } catch (error) {
    // It leads out of the project, or nowhere.
    if (error instanceof SuretyError) return false;
    throw error;
  }
}

/** Undefined if there is no such file. */
export function bytesOf({ path, real }: EditableFile): Buffer | undefined {
  try {
    return contentAt(real);
  } catch (error) {
    failOnFile("read", path, error);
  }
}

export function versionOf(bytes: Uint8Array | undefined): string | null {
  return bytes ? sha256(bytes) : null;
}

export function asOpenFile(path: string, bytes: Uint8Array | undefined): OpenFile {
  return { path, text: bytes ? toLf(decodeText(bytes, path)) : "", version: versionOf(bytes) };
}

/** The text in the encoding and line ends of what it replaces. */
export function storedLike(before: Uint8Array | undefined, path: string, text: string): Uint8Array {
  if (!before) return Buffer.from(toLf(text));
  const old = decodeText(before, path);
  // Mixed line ends are left alone if nothing changed.
  if (toLf(old) === toLf(text)) return before;
  return encodeLike(before, toLf(text).replaceAll("\n", lineEndOf(old)));
}
