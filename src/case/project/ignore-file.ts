import { decodeText, toLf } from "../../core/syntax/text.ts";
import { projectPath } from "../../system/files/paths.ts";
import type { Source } from "../../system/files/source.ts";

export const IGNORE_FILE = ".trustableignore";

/** Whether the search for items leaves this path out. A folder's path ends with a slash. */
export type Ignores = (path: string) => boolean;

export async function readIgnoreFile(source: Source): Promise<Ignores | undefined> {
  if (!source.exists(IGNORE_FILE)) return undefined;
  const lines = toLf(decodeText(source.read(IGNORE_FILE), IGNORE_FILE))
    .split("\n")
    .map((line) => line.trim().normalize())
    .filter((line) => line !== "" && !line.startsWith("#"));
  const prefixes = lines.map((line) => `${projectPath(source.root, line.replace(/^\/+/, ""))}/`);
  const globs = lines.filter((line) => /[*?[]/.test(line)).flatMap(bothReadings);
  const matcher =
    globs.length > 0 ? (await import("ignore")).default({ ignorecase: false, allowRelativePaths: true }) : undefined;
  matcher?.add(globs);
  return (found) => {
    const path = found.normalize();
    return prefixes.some((prefix) => `${path}/`.startsWith(prefix)) || (matcher?.ignores(path) ?? false);
  };
}

/** A backslash is a glob's escape, or Windows' slash. */
function bothReadings(glob: string): string[] {
  return [...new Set([glob, glob.replaceAll("\\", "/")])].map((one) => one.replace(/^\.\//, "/"));
}
