import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { diagnosticsOf, fail } from "../../core/model/diagnostic.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { designerLabellings, type DesignerAnswer } from "../../notations/argumentation/designer-answers.ts";
import { readFramework } from "../../notations/argumentation/formats/index.ts";
import type { Semantics } from "../../notations/argumentation/framework.ts";
import { projectPath } from "../../system/files/paths.ts";
import { WorkTree } from "../../system/files/work-tree.ts";
import { reasonerFor } from "./read.ts";

const MOST_BYTES = 64 * 1024 * 1024;

export interface LabellingsRequest {
  readonly source: { readonly content: string } | { readonly root: string; readonly filepath: string };
  readonly semantics: Semantics;
  readonly limit: number;
}

export async function computeLabellings({ source, ...options }: LabellingsRequest): Promise<DesignerAnswer<string>> {
  const read = await ("content" in source
    ? readFramework(source.content, "content", "designer")
    : readProjectFile(source.root, source.filepath));
  return designerLabellings(read, reasonerFor(read.framework), options);
}

/** The file must lie inside the project, after following symbolic links, and outside `.git`. */
function readProjectFile(root: string, written: string): ReturnType<typeof readFramework> {
  const tree = new WorkTree(root);
  const file = projectPath(root, written);
  if (!isInside(tree, file)) {
    fail("outside-project", `${written} leads outside the project's files`, "name a file of the project");
  }
  if (!tree.exists(file)) fail("missing-file", `there is no file ${written}`, "give its path from the project's root");
  const bytes = tree.read(file, MOST_BYTES);
  if (bytes.length > MOST_BYTES) fail("limit", `${written} is over the limit of 64 MiB`, "use surety argue");
  return readFramework(decodeText(bytes, file), file);
}

/** A missing file is checked by its nearest existing folder, so that the answer does not reveal what exists outside. */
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
