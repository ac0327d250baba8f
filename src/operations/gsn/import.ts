import { openCase } from "../../case/open.ts";
import { newItemFile } from "../../case/project/item-edit.ts";
import { parseItem } from "../../case/project/item-file.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import type { ImportedItem } from "../../notations/gsn/bridge/to-items.ts";
import { transact } from "../../system/files/transaction.ts";
import { newItemPath } from "../edit/create-item.ts";
import { writeGraph } from "../edit/edit-case.ts";
import { startGraph } from "../edit/init.ts";

/** Adds all the items or none, with nothing reviewed. Starts the graph if there is none. */
export function importGsn(
  workspace: Workspace,
  items: readonly ImportedItem[],
  { folder, graphName }: { folder: string; graphName: string },
): Promise<void> {
  const { root, graph } = workspace;
  return transact(root, async (changes) => {
    if (!changes.source.exists(GRAPH_FILES[graph])) await startGraph(changes, graph, graphName);
    const { project } = await openCase(workspace, { at: changes.source });
    const label = ({ id, module }: ImportedItem["frontmatter"]["gsn"]): string =>
      id === undefined ? `module ${module}` : `element ${id}`;
    const incoming = new Set(items.map(({ frontmatter }) => label(frontmatter.gsn)));
    for (const { name, gsn, path } of (await project.readItems()).values()) {
      if (!gsn || !incoming.has(label(gsn))) continue;
      const nextStep = "remove the earlier items first, or rename it in the GSN file";
      fail("item-exists", `the ${label(gsn)} was imported already, as ${name}`, nextStep, { file: path });
    }
    const editor = new GraphEditor(project.stored.file);
    for (const { name, text, frontmatter, children } of items) {
      const path = newItemPath(project, name, folder);
      const content = Buffer.from(newItemFile(frontmatter, text));
      // A file past a limit would keep the whole project from opening.
      await parseItem(name, path, content, project.settings.limits);
      changes.write(path, content);
      editor.setNode(name, { sha: "" });
      for (const child of children) editor.setLink(name, child, { sha: "" });
    }
    writeGraph(changes, project, editor.toString());
  });
}
