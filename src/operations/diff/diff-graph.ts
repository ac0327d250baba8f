import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { readCase } from "../../case/open.ts";
import { failOnAny } from "../../core/model/diagnostic.ts";
import type { Graph, GraphNode } from "../../core/model/graph.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { defineOperation } from "../operation.ts";
import { list, names, text, version } from "../schema-parts.ts";
import { requireOrEmpty } from "./diff.ts";

const judgement = v.union([fraction, v.record(text, fraction)]);

const output = v.object({
  version,
  added: names,
  removed: names,
  /** Those whose stored hash changed, as they are now. */
  changed: list(v.object({ name: text, text, score: v.nullable(judgement) })),
});

export type GraphDiff = v.InferOutput<typeof output>;

export const diffGraphOperation = defineOperation({
  summary: "List the items that a change adds, removes or reviews anew",
  input: v.object({ revision: text }),
  output,
  policy: () => ({ tolerate: "any" }),
  run: (open, { revision }) => diffGraph(open, revision),
});

/** From `revision` to this case. It compares what the graph files store, so it resolves no reference. */
async function diffGraph(open: Case, revision: string): Promise<GraphDiff> {
  const before = await readCase(open.workspace, storedGraph, { at: revision, label: revision, tolerate: "any" });
  const { project } = await open.require();
  const after = project.graph;
  const hashOf = (node: GraphNode | undefined): string => node?.attributes.sha ?? "";
  const changed = after.nodes.filter(
    (node) => before.node(node.name) && hashOf(before.node(node.name)) !== hashOf(node),
  );
  const items = await project.readItems(changed.map(({ name }) => name));
  return {
    version: 1,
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
