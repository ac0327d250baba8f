import { resolve } from "node:path";
import { diagnosticsOf, fail } from "../../core/model/diagnostic.ts";
import type { GsnDraft, GsnDrawing } from "../../core/protocol/files.ts";
import type { ReadGsnFile } from "../../notations/gsn/read/files.ts";
import { isInGitFolder, isWithin } from "../../system/files/paths.ts";
import { WorkTree } from "../../system/files/work-tree.ts";
import { readGsnFiles } from "./read.ts";
import { drawViews } from "./run.ts";

export interface DrawnDraft extends GsnDrawing {
  /** The full paths of the other files that it was made from, or that are missing. */
  readonly inputs: readonly string[];
}

/** Checks and draws a draft as `surety gsn PATH` would once it is saved. */
export async function drawDraft({ root, ...draft }: GsnDraft & { readonly root: string }): Promise<DrawnDraft> {
  const inputs = new Set<string>();
  const read = readerWith(draft, root, inputs);
  const { gsn, findings } = await readGsnFiles([draft.path], { read });
  if (findings.some(({ severity }) => severity === "error")) return { views: [], findings, inputs: [...inputs] };
  try {
    const drawn = await drawViews(gsn, {
      folder: root,
      read,
      root: ".",
      formats: ["svg"],
      argument: true,
      architecture: "architecture.svg",
      complete: "complete.svg",
      stylesheets: [],
      embed: true,
      legend: "none",
    });
    const views = drawn.map(({ path, title, content }) => ({ name: title ?? path, svg: String(content) }));
    return { views, findings, inputs: [...inputs] };
  } catch (error) {
    return { views: [], findings: [...findings, ...diagnosticsOf(error)], inputs: [...inputs] };
  }
}

/** Reads the draft in place of its file, by whatever name, and nothing outside the root. */
function readerWith(draft: GsnDraft, root: string, inputs: Set<string>): ReadGsnFile {
  const tree = new WorkTree(root);
  const identityOf = (path: string): string => {
    const full = resolve(root, path);
    // Checked before touching the disk, so that the answer does not reveal which files exist outside.
    if (!isWithin(root, full) || isInGitFolder(full.slice(root.length)))
      fail("outside-project", `${path} leads outside the project`, "move the file into the project");
    return tree.exists(path) ? tree.realPath(path) : full;
  };
  const own = identityOf(draft.path);
  return (path) => {
    const identity = identityOf(path);
    if (identity === own) return { identity, bytes: Buffer.from(draft.text) };
    inputs.add(identity);
    if (!tree.exists(path)) fail("missing-file", `Failed to open file ${path}: it does not exist`, "check the path");
    return { identity, bytes: tree.read(path) };
  };
}
