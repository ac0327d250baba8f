import { existsSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { pathWithin, type Tree } from "./tree.ts";

/**
 * Where the project at `root` lay in this tree, if it has been moved since. That is the folder which has lost its
 * graph, and with which `root` shares the most markdown files.
 */
export function formerRoot({ top, entries }: Tree, root: string): string | undefined {
  const hasGraph = (exists: (file: string) => boolean): boolean => Object.values(GRAPH_FILES).some(exists);
  const here = pathWithin(top, root) ?? "";
  if (hasGraph((file) => entries.has(posix.join(here, file)))) return undefined;
  const paths = [...entries.keys()];
  const [best] = paths
    .filter((path) => posix.basename(path) === GRAPH_FILES.main && !existsSync(join(top, path)))
    .map((graph) => {
      const prefix = graph.slice(0, -GRAPH_FILES.main.length);
      const items = paths.filter((path) => path.startsWith(prefix) && path.endsWith(".md"));
      return { prefix, shared: items.filter((path) => existsSync(join(root, path.slice(prefix.length)))).length };
    })
    .filter(({ shared }) => shared > 0)
    .sort((a, b) => b.shared - a.shared);
  return best && resolve(top, best.prefix);
}
