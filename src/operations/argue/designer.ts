import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { diagnosticsOf, fail, problem } from "../../core/model/diagnostic.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { projectPath } from "../../system/files/paths.ts";
import { WorkTree } from "../../system/files/work-tree.ts";
import { refusal } from "../../fronts/server/designer/answer.ts";

const MOST_BYTES = 64 * 1024 * 1024;

/** The text of a file inside the project, links resolved, and outside `.git`. */
export function readFrameworkFile(root: string, written: string): { text: string; file: string } {
  const tree = new WorkTree(root);
  const file = projectPath(root, written);
  if (!isInside(tree, file)) {
    fail("outside-project", `${written} leads outside the project's files`, "name a file of the project");
  }
  if (!tree.exists(file)) {
    throw refusal(404, [
      problem("missing-file", `there is no file ${written}`, "give its path from the project's root"),
    ]);
  }
  const bytes = tree.read(file, MOST_BYTES);
  if (bytes.length > MOST_BYTES) fail("limit", `${written} is over the limit of 64 MiB`, "use surety argue");
  return { text: decodeText(bytes, file), file };
}

/** A missing file is judged by its nearest folder, so that the answer does not tell what exists outside. */
function isInside(tree: WorkTree, file: string): boolean {
  let path = resolve(tree.root, file);
  while (!existsSync(path) && path !== dirname(path)) path = dirname(path);
  try {
    tree.realPath(path);
    return true;
  } catch (error) {
    diagnosticsOf(error);
    return false;
  }
}
