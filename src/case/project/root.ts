import { GRAPH_FILES } from "../../core/model/graph.ts";
import { gitTop, hasEntry, realFolder, upwardFrom } from "../../system/files/paths.ts";

const holdsGraph = (folder: string): boolean => Object.values(GRAPH_FILES).some((name) => hasEntry(folder, name));

/** The top of the work tree, unless only a folder nearer to `start` has a graph file. */
export function findRoot(start: string): string {
  const folder = realFolder(start);
  const top = gitTop(folder);
  if (top !== undefined && holdsGraph(top)) return top;
  for (const above of upwardFrom(folder)) {
    if (holdsGraph(above) || above === top) return above;
  }
  return folder;
}
