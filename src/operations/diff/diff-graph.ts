import type { Case } from "../../case/case.ts";
import { readCase } from "../../case/open.ts";
import { failOnAny } from "../../core/model/diagnostic.ts";
import type { Graph, GraphNode } from "../../core/model/graph.ts";
import type { Judgement } from "../../core/model/item.ts";
import { requireOrEmpty } from "./diff.ts";

export interface GraphDiff {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** Those whose stored hash changed, as they are now. */
  readonly changed: readonly { readonly name: string; readonly text: string; readonly score: Judgement | null }[];
}

/** From `revision` to this case. It compares what the graph files store, so it resolves no reference. */
export async function diffGraph(open: Case, revision: string): Promise<GraphDiff> {
  const before = await readCase(open.workspace, storedGraph, { at: revision, label: revision, tolerate: "any" });
  const { project } = await open.require();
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
async function storedGraph(open: Case): Promise<Graph> {
  const { graph, stored } = (await requireOrEmpty(open, "shape")).project;
  const ambiguous = stored.faults.filter(({ code }) => code === "merge-conflict" || code.startsWith("repeated-"));
  failOnAny(ambiguous.map((fault) => open.labelled(fault)));
  return graph;
}
