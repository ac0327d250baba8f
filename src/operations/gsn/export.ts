import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { stringify } from "yaml";
import { fail } from "../../core/model/diagnostic.ts";
import { documentsOf } from "../../notations/gsn/bridge/documents.ts";
import type { Translation } from "../../notations/gsn/bridge/from-items.ts";
import { plainName, uniqueNames } from "../../notations/gsn/bridge/names.ts";
import { idsIn } from "../../notations/gsn/bridge/statement.ts";
import type { GsnCase, GsnModule } from "../../notations/gsn/model.ts";
import { failOnFile } from "../../system/files/file-errors.ts";
import { writeOutputs } from "../../system/files/output.ts";

const MARK = "# Written by surety gsn-export.";
const MARKED = new RegExp(`^${MARK}`);

export interface GsnFiles {
  /** By path within the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Those that no other one `uses`, and so must be named to load the case. */
  readonly entries: readonly string[];
}

/** Each module's path below the folder that holds them all, so that `uses` still leads to it after an export. */
export function exportPaths({ modules }: GsnCase, from: string): (module: GsnModule) => string {
  const paths = Array.from(modules.values(), ({ file }) => resolve(from, file));
  let common = dirname(paths[0] ?? from);
  while (common !== dirname(common) && !paths.every((path) => path.startsWith(common + sep))) common = dirname(common);
  return ({ file }) => relative(common, resolve(from, file)).replaceAll(sep, "/");
}

export function gsnFiles(translation: Translation): GsnFiles {
  const newPath = uniqueNames();
  const paths = new Map<string, string>();
  for (const [name, item] of translation.modules) {
    const file = item?.gsn?.file;
    // An item may come from a stranger, and must not steer a write out of the folder.
    const isPlain = file?.split("/").every((step) => /^[^.\\:\0][^\\:\0]*$/.test(step));
    const [, stem = plainName(name), ending = ".gsn.yaml"] =
      (isPlain && /^(.*?)((?:\.gsn)?\.ya?ml)$/i.exec(file ?? "")) || [];
    paths.set(name, newPath(stem, ending));
  }
  const entries = new Set(paths.values());
  const all = new Set(entries);
  const files = new Map<string, string>();
  for (const [name, document] of documentsOf(translation)) {
    const [path = "", block = {}] = [paths.get(name), document.get("module")];
    const target = (used: string): string => posix.join(posix.dirname(path), used.replaceAll("\\", "/"));
    const uses = idsIn(block.uses).filter((used) => !isAbsolute(used) && all.has(target(used)));
    if (uses.length !== idsIn(block.uses).length) block.uses = uses;
    for (const used of uses) entries.delete(target(used));
    const blocks = Array.from(document, (entry) =>
      stringify(new Map([entry]), { lineWidth: 0, aliasDuplicateObjects: false }),
    );
    files.set(path, [`${MARK}\n`, ...blocks].join("\n"));
  }
  return { files, entries: [...entries] };
}

/** It replaces only an earlier export, and looks at every file before it writes one. */
export async function writeGsnFiles(root: string, folder: string, { files }: GsnFiles): Promise<void> {
  for (const path of files.keys()) {
    const [shown, full] = [join(folder, path), resolve(root, folder, path)];
    let old = MARK;
    try {
      if (existsSync(full)) old = readFileSync(full, "utf8");
    } catch (error) {
      failOnFile("write", shown, error);
    }
    if (!MARKED.test(old))
      fail(
        "cannot-write",
        `${shown} exists, and is not an earlier export`,
        "remove it, or name another folder with -o",
      );
  }
  const outputs = Array.from(files, ([path, content]) => ({ path: join(folder, path), content, earlier: MARKED }));
  await writeOutputs(root, outputs);
}
