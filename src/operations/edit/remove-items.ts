import type { CaseEdit } from "./edit-case.ts";
import { keepDoubts } from "./keep-doubts.ts";

/** Drops the nodes and their links. The files stay. */
export async function removeItems(edit: CaseEdit, names: readonly string[]): Promise<void> {
  const { project, editor } = edit;
  const { graph } = project;
  // A name that only links mention can be removed too, which mends the graph.
  project.requireItems(names.filter((name) => graph.linksFrom(name).length + graph.linksTo(name).length === 0));
  await keepDoubts(edit, names, "remove");
  editor.removeNodes(names);
}
