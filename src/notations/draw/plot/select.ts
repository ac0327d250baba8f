import graphlib from "graphlib";
import type { PlotLink } from "./model.ts";

/** An item, with so many levels above and below it. */
export interface Pick {
  readonly name: string;
  readonly up: number;
  readonly down: number;
}

export function linkGraph(names: Iterable<string>, links: readonly PlotLink[]): graphlib.Graph {
  const graph = new graphlib.Graph();
  for (const name of names) graph.setNode(name);
  for (const { above, below } of links) graph.setEdge(above, below);
  return graph;
}

export function picked(graph: graphlib.Graph, picks: readonly Pick[]): graphlib.Graph {
  const kept = new Set(
    picks.flatMap(({ name, up, down }) => [
      ...within(name, up, (node) => graph.predecessors(node) ?? []),
      ...within(name, down, (node) => graph.successors(node) ?? []),
    ]),
  );
  return graph.filterNodes((name) => kept.has(name));
}

/** A loop, since graphlib's own walks recurse. */
function within(start: string, levels: number, next: (name: string) => readonly string[]): Iterable<string> {
  const depths = new Map([[start, 0]]);
  for (const [name, depth] of depths) {
    if (depth < levels) for (const other of next(name)) if (!depths.has(other)) depths.set(other, depth + 1);
  }
  return depths.keys();
}
