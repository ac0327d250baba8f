// Plain arrays, not graphlib: at 100,000 arguments it is far slower to build a graph, and its walks overflow the stack.
import type { Edge } from "./framework.ts";

/** For each of `count` arguments, the edges that have it at the given end. */
export function edgesBy(end: "from" | "to", count: number, edges: readonly Edge[]): Edge[][] {
  const lists = Array.from({ length: count }, (): Edge[] => []);
  for (const edge of edges) lists[edge[end]]?.push(edge);
  return lists;
}

/** The targets of argument x are `targets[start[x]]` up to `targets[start[x + 1]]`. */
interface Adjacency {
  readonly start: Int32Array;
  readonly targets: Int32Array;
}

export function adjacency(size: number, edges: readonly Edge[]): Adjacency {
  const start = new Int32Array(size + 1);
  for (const { from } of edges) start[from] = (start[from] ?? 0) + 1;
  for (let x = 1; x <= size; x++) start[x] = (start[x] ?? 0) + (start[x - 1] ?? 0);
  const targets = new Int32Array(edges.length);
  // Each list fills from its end, and keeps the order of the edges.
  for (const { from, to } of edges.toReversed()) targets[(start[from] = (start[from] ?? 0) - 1)] = to;
  return { start, targets };
}

export function eachTarget({ start, targets }: Adjacency, x: number, visit: (target: number) => void): void {
  for (let at = start[x] ?? 0, end = start[x + 1] ?? 0; at < end; at++) visit(targets[at] ?? 0);
}

export function countIncoming(size: number, ...lists: (readonly Edge[])[]): Int32Array {
  const counts = new Int32Array(size);
  for (const edges of lists) for (const { to } of edges) counts[to] = (counts[to] ?? 0) + 1;
  return counts;
}

/** Sources first. Whatever lies on a cycle, or is reached from one, is left out. */
export function topologicalOrder(size: number, edges: readonly Edge[]): number[] {
  const outgoing = adjacency(size, edges);
  const waiting = countIncoming(size, edges);
  const order: number[] = [];
  const release = (x: number): void => {
    if ((waiting[x] = (waiting[x] ?? 0) - 1) === 0) order.push(x);
  };
  for (let x = 0; x < size; x++) if (waiting[x] === 0) order.push(x);
  for (const x of order) eachTarget(outgoing, x, release);
  return order;
}

/** For each of `count` arguments, those that an edge joins it to, in either direction. */
export function neighbourLists(count: number, edges: readonly Edge[]): number[][] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const { from, to } of edges) {
    neighbours[from]?.push(to);
    neighbours[to]?.push(from);
  }
  return neighbours;
}
