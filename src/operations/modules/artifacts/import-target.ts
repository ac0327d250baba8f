import { posix } from "node:path";
import { parseItem } from "../../../case/project/item-file.ts";
import type { Project } from "../../../case/project/project.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";

/** Where an artifact's items go. */
export interface ImportTarget {
  readonly namespace: string;
  /** For new items, relative to the root. */
  readonly folder: string;
  /** The artifact, as messages name it. */
  readonly file: string;
}

/** The file that an imported item has or is to have. One that is in a graph stays wherever the consumer has put it. */
export function importedPath({ itemFiles }: Project, name: string, folder: string, isInGraph: boolean): string {
  const path = posix.join(folder, `${name}.md`);
  const found = itemFiles.pathsOf(name);
  const [only, ...others] = found;
  if (isInGraph && only !== undefined && others.length === 0) return only;
  const rival = found.find((other) => other !== path && !itemFiles.isInNestedProject(other));
  if (rival !== undefined) {
    fail("item-exists", `${name} would have two files: ${rival} and ${path}`, `move or remove ${rival}`);
  }
  if (!itemFiles.wouldFind(path)) {
    const nextStep = "choose a folder inside the project, outside .git, node_modules and what .trustableignore lists";
    fail("bad-folder", `${folder} is not searched for items`, nextStep);
  }
  return path;
}

export async function readImported(
  { source, settings }: Project,
  name: string,
  path: string,
): Promise<Item | undefined> {
  if (!source.exists(path)) return undefined;
  return parseItem(name, path, source.read(path, settings.limits.item_bytes), settings.limits);
}
