import { readSettings } from "../../case/project/read-settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type GraphKind } from "../../core/model/graph.ts";
import { freshGraphFile } from "../../core/syntax/dot/format.ts";
import type { ChangeSet } from "../../system/files/change-set.ts";
import { transact } from "../../system/files/transaction.ts";
import { writeStrict } from "./strict.ts";

export function initGraph({ root, graph }: Workspace, graphName?: string): Promise<string> {
  return transact(root, (changes) => startGraph(changes, graph, graphName));
}

/** Starts an empty graph, and returns its path. A project's first graph turns `strict` on. */
export async function startGraph(changes: ChangeSet, graph: GraphKind, graphName?: string): Promise<string> {
  const path = GRAPH_FILES[graph];
  if (changes.source.exists(path)) {
    fail("graph-exists", `${path} exists already`, "add to it: surety manage create-item PREFIX ID DIR");
  }
  const isNew = !Object.values(GRAPH_FILES).some((file) => changes.source.exists(file));
  if (isNew && (await readSettings(changes.source)).strict === undefined) writeStrict(changes);
  changes.write(path, freshGraphFile(graphName));
  return path;
}
