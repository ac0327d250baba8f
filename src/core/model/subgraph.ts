import graphlib from "graphlib";
import { Graph, type Link } from "./graph.ts";

/** The nodes that are kept, with the links among them, in their order. It is a file apart, since graphlib is slow to load. */
export function subgraph(graph: Graph, isKept: (name: string) => boolean): Graph {
  const whole = new graphlib.Graph();
  for (const link of graph.links) whole.setEdge(link.parent, link.child, link);
  const kept = whole.filterNodes(isKept);
  const nodes = graph.nodes.filter(({ name }) => isKept(name));
  return new Graph(
    nodes,
    kept.edges().map((edge) => kept.edge(edge) as Link),
  );
}
