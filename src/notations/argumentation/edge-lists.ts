import type { Edge } from "./framework.ts";

/** For each of `count` arguments, the edges that have it at the given end. */
export function edgesBy(end: "from" | "to", count: number, edges: readonly Edge[]): Edge[][] {
  const lists = Array.from({ length: count }, (): Edge[] => []);
  for (const edge of edges) lists[edge[end]]?.push(edge);
  return lists;
}

/** Sources first. Whatever lies on a cycle, or is reached from one, is left out. */
export function topologicalOrder(count: number, edges: readonly Edge[]): number[] {
  const outgoing = edgesBy("from", count, edges);
  const waiting = edgesBy("to", count, edges).map((list) => list.length);
  const order = waiting.flatMap((left, at) => (left === 0 ? [at] : []));
  for (const at of order) {
    for (const { to } of outgoing[at] ?? []) {
      waiting[to] = (waiting[to] ?? 0) - 1;
      if (waiting[to] === 0) order.push(to);
    }
  }
  return order;
}
