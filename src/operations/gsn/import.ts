import * as v from "valibot";
import { readCase } from "../../case/open.ts";
import { newItemFile } from "../../case/project/item-edit.ts";
import { fail, SuretyError } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { itemsOf, type ImportedItem } from "../../notations/gsn/bridge/to-items.ts";
import { newItemPath } from "../edit/create-item.ts";
import { defineEdit, planEdit, type CaseEdit } from "../edit/edit-case.ts";
import { startGraph } from "../edit/init.ts";
import { diagnostics, GRAPH_NAME, namesField, optionalText, textField } from "../schema-parts.ts";
import { exportPaths } from "./export.ts";
import { readGsnFiles } from "./read.ts";

export const GSN_IMPORTED = v.object({
  folder: v.string(),
  items: namesField("The new items."),
  problems: diagnostics,
});

/** Adds all the items or none, with nothing reviewed. Starts the graph if there is none. */
export const importGsn = defineEdit({
  summary: "Turn GSN files into items, to review and score",
  input: v.object({
    files: namesField("GSN files; those that they use are read too."),
    base: optionalText("The folder that they are named from; the project's root by default."),
    folder: textField("The folder for the items."),
    graphName: GRAPH_NAME,
  }),
  output: GSN_IMPORTED,
  policy: () => ({ tolerate: "any" }),
  async edit({ workspace, changes, runtime: { log } }, { files, base = workspace.root, folder, graphName }) {
    const { gsn, findings } = await readGsnFiles(files, { folder: base });
    if (findings.some(({ severity }) => severity === "error")) throw new SuretyError(findings);
    for (const finding of findings) log.report(finding);
    const { items, warnings } = itemsOf(gsn, exportPaths(gsn, "."));
    if (!changes.source.exists(GRAPH_FILES[workspace.graph])) await startGraph(changes, workspace.graph, graphName);
    await readCase(workspace, (open) => planEdit(open, (edit) => addItems(edit, items, folder), changes), {
      at: changes.source,
    });
    for (const each of warnings) log.report(each);
    return { folder, items: items.map(({ name }) => name), problems: [...findings, ...warnings] };
  },
});

async function addItems(edit: CaseEdit, items: readonly ImportedItem[], folder: string): Promise<void> {
  const { project, editor } = edit;
  const label = ({ id, module }: ImportedItem["frontmatter"]["gsn"]): string =>
    id === undefined ? `module ${module}` : `element ${id}`;
  const incoming = new Set(items.map(({ frontmatter }) => label(frontmatter.gsn)));
  for (const { name, gsn, path } of (await project.readItems()).values()) {
    if (!gsn || !incoming.has(label(gsn))) continue;
    const nextStep = "remove the earlier items first, or rename it in the GSN file";
    fail("item-exists", `the ${label(gsn)} was imported already, as ${name}`, nextStep, { file: path });
  }
  for (const { name, text, frontmatter, children } of items) {
    await edit.writeItem(name, newItemPath(project, name, folder), Buffer.from(newItemFile(frontmatter, text)));
    editor.setNode(name, { sha: "" });
    for (const child of children) editor.setLink(name, child, { sha: "" });
  }
}
