import { atRevision } from "../../case/at-revision.ts";
import { readGraphFile } from "../../case/project/graph-file.ts";
import { openProject } from "../../case/project/project.ts";
import { readSettings } from "../../case/project/read-settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { failOnAny } from "../../core/model/diagnostic.ts";
import { Graph, type GraphKind, type GraphNode } from "../../core/model/graph.ts";
import type { Judgement } from "../../core/model/item.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import type { Source } from "../../system/files/source.ts";

export interface GraphDiff {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** Those whose stored hash changed, as they are now. */
  readonly changed: readonly { readonly name: string; readonly text: string; readonly score: Judgement | null }[];
}

/** From `revision` to the work tree. It compares what the graph files store, so it resolves no reference. */
export async function diffGraph(workspace: Workspace, revision: string): Promise<GraphDiff> {
  const stored = await atRevision(workspace, revision, (source) => storedGraph(source, workspace.graph));
  const before = stored ?? new Graph([], []);
  const project = await openProject(openWorkTree(workspace.root), workspace.graph);
  const after = project.graph;
  const hashOf = (node: GraphNode | undefined): string => node?.attributes.sha ?? "";
  const changed = after.nodes.filter(
    (node) => before.node(node.name) && hashOf(before.node(node.name)) !== hashOf(node),
  );
  const items = await project.readItems(changed.map(({ name }) => name));
  return {
    added: after.names().filter((name) => !before.node(name)),
    removed: before.names().filter((name) => !after.node(name)),
    changed: Array.from(items.values(), ({ name, text, score }) => ({ name, text, score: score ?? null })),
  };
}

/** A cycle or a stray link in the past does no harm here; an item with two stored hashes does. */
async function storedGraph(source: Source, kind: GraphKind): Promise<Graph> {
  const { file, faults } = await readGraphFile(source, kind, (await readSettings(source)).limits);
  failOnAny(faults.filter(({ code }) => code === "merge-conflict" || code.startsWith("repeated-")));
  return file.graph;
}
