import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, parse, resolve, sep } from "node:path";
import { errorCode, fail } from "../../core/model/diagnostic.ts";
import { foldName } from "../../core/model/name.ts";
import { loadGsn, type LoadOptions } from "../../notations/gsn/load.ts";
import type { ReadGsnFile } from "../../notations/gsn/read/files.ts";
import { failOnFile } from "../../system/files/file-errors.ts";

export const INDEX_FILE = "index.gsn.yaml";

export interface ReadOptions extends LoadOptions {
  /** What paths are relative to. By default, the working directory. */
  readonly folder?: string;
  /** Told the full path of each file before it is read, even of a missing one. */
  readonly onRead?: (path: string) => void;
  /** Supplies every module and stylesheet, in place of the disk. */
  readonly read?: ReadGsnFile;
}

/** Loads and checks these files, or else the index file, with all that they use. */
export function readGsnFiles(files: readonly string[], options: ReadOptions = {}): ReturnType<typeof loadGsn> {
  const read: ReadGsnFile = (path) => readInput(path, options, files.length === 0 && path === INDEX_FILE);
  return loadGsn(files.length > 0 ? files : [INDEX_FILE], read, options);
}

/** The identity is the same for every spelling of one file's path. */
export function readInput(
  path: string,
  { folder = ".", onRead, read }: ReadOptions,
  isIndex = false,
): ReturnType<ReadGsnFile> {
  if (read) return read(path);
  const full = resolve(folder, path);
  onRead?.(full);
  try {
    const identity = realpathSync(full);
    onRead?.(identity);
    return { bytes: readFileSync(full), identity };
  } catch (error) {
    if (errorCode(error) !== "ENOENT") failOnFile("read", path, error);
    if (isIndex) fail("no-index-file", `${INDEX_FILE} not found.`, "name the files to read: surety gsn FILE...");
    fail("missing-file", `Failed to open file ${path}: it does not exist`, pathAdvice(path, full));
  }
}

/** A path that works on Windows or macOS may not work here. */
function pathAdvice(path: string, full: string): string {
  if (/^[a-z]:[/\\]/i.test(path) && sep === "/") return "it names a Windows drive: write a relative path";
  let found = parse(full).root;
  try {
    for (const step of full.slice(found.length).split(sep)) {
      const exact = join(found, step);
      const twin = existsSync(exact) ? step : readdirSync(found).find((name) => foldName(name) === foldName(step));
      if (twin === undefined) return "check the path";
      found = join(found, twin);
    }
  } catch {
    return "check the path";
  }
  const shown = found
    .split(sep)
    .slice(-path.split(/[/\\]/).filter((step) => !/^\.{0,2}$/.test(step)).length)
    .join("/");
  return `${shown} differs from it only in case or Unicode form: spell the two alike`;
}
