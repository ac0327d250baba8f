import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gitDir, gitTop } from "../../system/files/paths.ts";

export interface GitFiles {
  /** One of them changes when HEAD moves. */
  readonly head: readonly string[];
  /** They bear on tags, line ends and what is ignored. */
  readonly others: readonly string[];
}

/** Git's own files that bear on the case, by full path. They need not exist. */
export function gitFiles(root: string): GitFiles {
  const top = gitTop(root);
  const own = (top && gitDir(top)) ?? resolve(root, ".git");
  const common = resolve(own, textOf(resolve(own, "commondir")));
  const branch = /^ref: (refs\/.+)/.exec(textOf(resolve(own, "HEAD")))?.[1];
  const within = (folder: string, ...names: string[]): string[] => names.map((name) => resolve(folder, name));
  return {
    head: [...within(own, "HEAD"), ...within(common, "reftable/tables.list", ...(branch ? [branch] : []))],
    others: [
      ...within(own, "index"),
      ...within(common, "config", "packed-refs", "info/exclude", "info/attributes"),
      ...within(top ?? root, ".gitignore", ".gitattributes"),
    ],
  };
}

function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8").trim();
  } catch {
    return "";
  }
}
