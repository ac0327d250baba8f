import { lstatSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";

function holds(folder: string, name: string): boolean {
  try {
    return lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

const holdsGraph = (folder: string): boolean => Object.values(GRAPH_FILES).some((name) => holds(folder, name));

function* upwardFrom(folder: string): Generator<string> {
  for (let at = folder, below = ""; at !== below; below = at, at = dirname(at)) yield at;
}

/** The top of the Git work tree, found without starting Git. */
export function gitTop(folder: string): string | undefined {
  for (const above of upwardFrom(folder)) if (holds(above, ".git")) return above;
  return undefined;
}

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

export function realFolder(folder: string): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    fail("no-folder", `${folder} is not a folder`, "name the folder that holds the project");
  }
  return realpathSync.native(folder);
}
