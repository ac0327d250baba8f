import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import * as v from "valibot";
import { fail } from "../../core/model/diagnostic.ts";
import { EXPORT_HEADER, gsnFiles, type GsnFiles } from "../../notations/gsn/bridge/documents.ts";
import { translate } from "../../notations/gsn/bridge/from-items.ts";
import { statementOf } from "../../notations/gsn/bridge/statement.ts";
import type { GsnCase, GsnModule } from "../../notations/gsn/model.ts";
import { failOnFile } from "../../system/files/file-errors.ts";
import { writeOutputs } from "../../system/files/output.ts";
import { defineOperation } from "../operation.ts";
import { names, text, version } from "../schema-parts.ts";

const MARKED = new RegExp(`^${EXPORT_HEADER}`);

export const gsnExportOperation = defineOperation({
  summary: "Write the case as GSN files, one for each document",
  input: v.object({ folder: text }),
  /** `entries` are the files to give to `surety gsn`. */
  output: v.object({ version, written: names, entries: names }),
  async run({ project, workspace }, { folder }) {
    const items = [...(await project.readItems()).values()];
    if (!items.some(({ normative }) => normative))
      fail("empty-graph", "there is no claim to export", "add one: surety manage create-item PREFIX ID DIR");
    const exported = gsnFiles(translate(items.map(statementOf), project.graph.links));
    await writeGsnFiles(workspace.root, folder, exported);
    const inFolder = (path: string): string => join(folder, path);
    const written = Array.from(exported.files.keys(), inFolder);
    return { version: 1, written, entries: exported.entries.map(inFolder) };
  },
});

/** Each module's path below the folder that holds them all, so that `uses` still leads to it after an export. */
export function exportPaths({ modules }: GsnCase, from: string): (module: GsnModule) => string {
  const paths = Array.from(modules.values(), ({ file }) => resolve(from, file));
  let common = dirname(paths[0] ?? from);
  while (common !== dirname(common) && !paths.every((path) => path.startsWith(common + sep))) common = dirname(common);
  return ({ file }) => relative(common, resolve(from, file)).replaceAll(sep, "/");
}

/** It replaces only an earlier export, and looks at every file before it writes one. */
async function writeGsnFiles(root: string, folder: string, { files }: GsnFiles): Promise<void> {
  for (const path of files.keys()) {
    const [shown, full] = [join(folder, path), resolve(root, folder, path)];
    let old = EXPORT_HEADER;
    try {
      if (existsSync(full)) old = readFileSync(full, "utf8");
    } catch (error) {
      failOnFile("write", shown, error);
    }
    const nextStep = "remove it, or name another folder with -o";
    if (!MARKED.test(old)) fail("cannot-write", `${shown} exists, and is not an earlier export`, nextStep);
  }
  const outputs = Array.from(files, ([path, content]) => ({ path: join(folder, path), content, earlier: MARKED }));
  await writeOutputs(root, outputs);
}
