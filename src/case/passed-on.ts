import { diagnosticsOf } from "../core/model/diagnostic.ts";
import type { Item } from "../core/model/item.ts";
import { isNeed } from "../core/model/needs.ts";
import { openProject, type Project } from "./project/project.ts";

/** The needs graph, with its imported items. If it cannot be read there is none: its own lint says why. */
export async function readPassedOn({
  source,
}: Project): Promise<{ project: Project; items: Map<string, Item> } | undefined> {
  try {
    const project = await openProject(source, "needs", { lenient: true });
    return { project, items: await project.readItems(project.graph.nodes.filter(isNeed).map(({ name }) => name)) };
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}
