import { posix } from "node:path";
import * as v from "valibot";
import { newItemFile } from "../../case/project/item-edit.ts";
import { parseItem } from "../../case/project/item-file.ts";
import type { Project } from "../../case/project/project.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { itemHash, linkHash } from "../../core/model/hash.ts";
import { foldName, nameFault } from "../../core/model/name.ts";
import { projectPath } from "../../system/files/paths.ts";
import { hashToRecord, recordRemotes, requireNormative } from "../review/record.ts";
import { optionalText, textField } from "../schema-parts.ts";
import { defineEdit } from "./edit-case.ts";
import { refuseUpstreamClaims } from "./links.ts";

export const CREATED_FIELDS = { name: textField("The new item's name."), path: textField("Its file.") };

/** The item and its link start reviewed. */
export const createItem = defineEdit({
  summary: "Create an item's file and add it to the graph",
  input: v.object({
    prefix: textField("The document that it belongs to."),
    id: textField("Its name in that document, with no hyphen."),
    folder: textField("The folder for its file."),
    parent: optionalText("The claim that it supports."),
    text: optionalText("Its statement."),
  }),
  output: v.object(CREATED_FIELDS),
  async edit(edit, { prefix, id, folder, parent, text = "" }) {
    const { project, editor, changes } = edit;
    const name = `${prefix}-${id}`.toUpperCase();
    if (id.includes("-"))
      fail("bad-name", `the id ${id} has a hyphen`, "use an underscore: a name is split at its last hyphen");
    const path = newItemPath(project, name, folder);
    const content = Buffer.from(newItemFile({ level: 1.1, normative: true }, text));
    const hash = itemHash(await parseItem(name, path, content, project.settings.limits), []);
    changes.write(path, content);
    editor.setNode(name, { sha: hash });
    if (parent !== undefined) {
      await refuseUpstreamClaims(edit, [parent]);
      project.requireItems([parent]);
      const subset = await edit.only([parent]);
      requireNormative(subset, [parent]);
      editor.setLink(parent, name, { sha: linkHash(hashToRecord(subset, parent), hash) });
      await recordRemotes(edit, subset, [parent]);
    }
    return { name, path };
  },
});

/** Where a new item's file goes. It fails unless the name is free on every system and the file would be found. */
export function newItemPath({ graph, graphPath, itemFiles, source }: Project, name: string, folder: string): string {
  const fault = nameFault(name);
  if (fault !== undefined) fail("bad-name", `${name} cannot be an item's name: ${fault}`, "choose another name");
  const folded = foldName(name);
  const node = graph.nodes.find((other) => foldName(other.name) === folded);
  if (node)
    fail("item-exists", `the item ${node.name} exists already`, "choose another name", {
      file: graphPath,
      line: node.line,
    });
  const path = posix.join(projectPath(source.root, folder), `${name}.md`);
  const rivals = [...itemFiles.names()]
    .filter((other) => foldName(other) === folded)
    .flatMap((other) => itemFiles.pathsOf(other));
  const taken = source.exists(path) ? path : rivals.find((other) => !itemFiles.isInNestedProject(other));
  if (taken !== undefined)
    fail("item-exists", `the file ${taken} exists already`, "choose another name, or remove that file");
  if (!itemFiles.wouldFind(path)) {
    const nextStep = "choose a folder inside the project, outside .git, node_modules and what .trustableignore lists";
    fail("bad-folder", `an item at ${path} would not be found`, nextStep);
  }
  return path;
}
