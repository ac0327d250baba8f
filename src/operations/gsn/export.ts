import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fail } from "../../core/model/diagnostic.ts";
import { EXPORT_HEADER, type GsnFiles } from "../../notations/gsn/bridge/documents.ts";
import type { GsnCase, GsnModule } from "../../notations/gsn/model.ts";
import { failOnFile } from "../../system/files/file-errors.ts";
import { writeOutputs } from "../../system/files/output.ts";

const MARKED = new RegExp(`^${EXPORT_HEADER}`);

/** Each module's path below the folder that holds them all, so that `uses` still leads to it after an export. */
export function exportPaths({ modules }: GsnCase, from: string): (module: GsnModule) => string {
  const paths = Array.from(modules.values(), ({ file }) => resolve(from, file));
  let common = dirname(paths[0] ?? from);
  while (common !== dirname(common) && !paths.every((path) => path.startsWith(common + sep))) common = dirname(common);
  return ({ file }) => relative(common, resolve(from, file)).replaceAll(sep, "/");
}

/** It replaces only an earlier export, and looks at every file before it writes one. */
export async function writeGsnFiles(root: string, folder: string, { files }: GsnFiles): Promise<void> {
  for (const path of files.keys()) {
    const [shown, full] = [join(folder, path), resolve(root, folder, path)];
    let old = EXPORT_HEADER;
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
