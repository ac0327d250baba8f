import { posix } from "node:path";
import * as v from "valibot";
import type { Case } from "../../../case/case.ts";
import { withEvidence } from "../../../case/evidence/context.ts";
import { parseItem } from "../../../case/project/item-file.ts";
import type { Project } from "../../../case/project/project.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import { fail, warning } from "../../../core/model/diagnostic.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import { Overlay } from "../../../system/files/overlay.ts";
import { ITEM_FIELD, namesField, textField } from "../../schema-parts.ts";
import { newItemPath } from "../create-item.ts";
import { defineEdit, writeGraph, type CaseEdit } from "../edit-case.ts";
import { rehash, renameInGraph } from "./hashes.ts";
import { mentionReplacer, rewriteItem, rewriteSettings, type Renaming } from "./rewrite.ts";

export const RENAMED = v.object({
  from: textField("The file's old path."),
  to: textField("Its new path."),
  updated: namesField("The other files in which the name was replaced, but for the graphs."),
});

/** Throughout both graphs. The reviews that held still hold, and no others. */
export const renameItem = defineEdit({
  summary: "Rename an item, keeping its links, mentions and reviews",
  input: v.object({ item: ITEM_FIELD, to: textField("Its new name, as PREFIX-ID.") }),
  output: RENAMED,
  async edit(edit, { item: from, to }) {
    edit.project.requireItems([from]);
    const graphs = new Map<Case, Case["items"]>();
    for (const open of await edit.graphs()) graphs.set(open, await open.project.readItems());
    const projects = Array.from(graphs.keys(), ({ project }) => project);
    return apply(edit, graphs, planRenaming(edit.project, projects, from, to));
  },
});

/** Each graph, with its items. */
type Graphs = ReadonlyMap<Case, Case["items"]>;

function planRenaming(own: Project, projects: readonly Project[], from: string, to: string): Renaming {
  const oldPath = own.locate(from);
  if (oldPath === undefined) throw new Error(`${from} was not read`);
  if (own.graph.node(from)?.attributes.stamp !== undefined) {
    const message = `${from} is an imported need, which the next import would bring back`;
    fail("imported-item", message, "ask its publisher to rename it", { file: oldPath });
  }
  // The name must be free in both graphs.
  const [newPath = ""] = projects.map((project) => newItemPath(project, to, posix.dirname(oldPath)));
  const names = projects.flatMap(({ graph }) => graph.names());
  return { from, to, oldPath, newPath, inText: mentionReplacer(from, to, names) };
}

async function apply(edit: CaseEdit, graphs: Graphs, renaming: Renaming): Promise<v.InferOutput<typeof RENAMED>> {
  const { changes } = edit;
  const { oldPath, newPath } = renaming;
  const { source, settings, runtime } = edit.context;
  const files = await rewriteFiles(edit, graphs, renaming);
  const after = new Overlay(source);
  after.replaced.set(oldPath, null);
  for (const [path, bytes] of files) after.replaced.set(path === oldPath ? newPath : path, Buffer.from(bytes));
  await withEvidence({ source: after, settings, runtime }, async (context) => {
    for (const [open, items] of graphs) {
      const { project } = open;
      const rehashed = await rehash(open, items, { renaming, files, context });
      writeGraph(changes, project, renameInGraph(project, items, rehashed, renaming));
    }
  });
  for (const [path, bytes] of after.replaced) {
    if (bytes) changes.write(path, bytes);
    else changes.remove(path);
  }
  return { from: oldPath, to: newPath, updated: [...files.keys()].filter((path) => path !== oldPath).sort() };
}

/** By old path. It warns where the name stays, since only the user knows what it means there. */
async function rewriteFiles(
  { context: { source, settings, runtime } }: Case,
  graphs: Graphs,
  renaming: Renaming,
): Promise<Map<string, Uint8Array>> {
  const { from, to, oldPath, newPath, inText } = renaming;
  const files = new Map<string, Uint8Array>();
  const keep = (path: string, bytes: Uint8Array, yaml: string): void => {
    if (path === oldPath || !source.read(path).equals(bytes)) files.set(path, bytes);
    if (inText(yaml) === yaml) return;
    const left = warning("name-left", `a value or comment still mentions ${from}`, `change it if it means ${to}`);
    runtime.log.report({ ...left, at: { file: path === oldPath ? newPath : path } });
  };
  for (const [{ project }, items] of graphs) {
    for (const item of items.values()) {
      const bytes = rewriteItem(item, project, renaming);
      const mentions = item.frontmatter.includes(from);
      const yaml = mentions ? (await parseItem(item.name, item.path, bytes, settings.limits)).frontmatter : "";
      keep(item.path, bytes, yaml);
    }
  }
  if (source.exists(SETTINGS_FILE)) {
    const bytes = rewriteSettings(source.read(SETTINGS_FILE), renaming);
    keep(SETTINGS_FILE, bytes, decodeText(bytes, SETTINGS_FILE));
  }
  return files;
}
