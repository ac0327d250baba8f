import * as v from "valibot";
import { readSettings } from "../../case/project/read-settings.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type GraphKind } from "../../core/model/graph.ts";
import { formatGraphFile, freshGraphFile } from "../../core/syntax/dot/format.ts";
import type { ChangeSet } from "../../system/files/change-set.ts";
import { GRAPH_NAME, NO_FIELDS, textField } from "../schema-parts.ts";
import { defineEdit, writeGraph } from "./edit-case.ts";
import { writeStrict } from "./strict.ts";

export const init = defineEdit({
  name: "init",
  summary: "Start an empty graph",
  input: v.object({ graphName: GRAPH_NAME }),
  output: v.object({ path: textField("The graph file.") }),
  policy: () => ({ tolerate: "any" }),
  async edit({ changes, project }, { graphName }) {
    return { path: await startGraph(changes, project.kind, graphName) };
  },
});

export const formatGraph = defineEdit({
  name: "format",
  summary: "Rewrite the graph file in canonical order",
  input: NO_FIELDS,
  output: NO_FIELDS,
  edit({ changes, project }) {
    writeGraph(changes, project, formatGraphFile(project.stored.file));
    return {};
  },
});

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
