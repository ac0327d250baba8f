import { append } from "../../../core/model/order.ts";
import type { GsnLayoutEdge, GsnLayoutNode } from "./types.ts";

export type Side = -1 | 1;
export const SIDES: readonly Side[] = [-1, 1];

/** A context that belongs to one owner alone, and so moves with it. */
export interface Satellite {
  readonly node: GsnLayoutNode;
  readonly edge: GsnLayoutEdge;
  side: Side;
  x: number;
  y: number;
}

/**
 * A column of a row that nothing else enters: an element with its satellites, or a lane for edges that pass.
 * Edges bend only between rows and between cells, which is why none can run through a node.
 */
export interface Cell {
  readonly node: GsnLayoutNode | undefined;
  readonly satellites: Satellite[];
  readonly above: Cell[];
  readonly below: Cell[];
  /** Linked cells of the same row. */
  readonly beside: Cell[];
  row: number;
  index: number;
  x: number;
  y: number;
}

/** An edge between two cells. */
export interface Link {
  readonly edge: GsnLayoutEdge;
  readonly from: Cell;
  readonly to: Cell;
  /** The relation that it challenges. */
  target?: Link | undefined;
  /** The cells that it visits, from the top down. */
  chain: Cell[];
}

export function createCell(node?: GsnLayoutNode, row = 0): Cell {
  return { node, satellites: [], above: [], below: [], beside: [], row, index: 0, x: 0, y: 0 };
}

export function need<T>(value: T | undefined, what = "such part"): T {
  if (value === undefined) throw new RangeError(`the diagram has no ${what}`);
  return value;
}

export const sum = <T>(list: readonly T[], of: (entry: T) => number): number =>
  list.reduce((total, entry) => total + of(entry), 0);

/** Never below 0. */
export const most = <T>(list: readonly T[], of: (entry: T) => number): number =>
  list.reduce((highest, entry) => Math.max(highest, of(entry)), 0);

/** A link that challenges a relation comes after that relation. */
export function gatherCells(
  nodes: readonly GsnLayoutNode[],
  edges: readonly GsnLayoutEdge[],
): { cells: Cell[]; links: Link[] } {
  const cells = new Map(nodes.map((node) => [node.id, createCell(node)]));
  const cellOf = (id: string): Cell => need(cells.get(id), `node ${id}`);
  const uses = new Map<string, GsnLayoutEdge[]>();
  for (const edge of edges) for (const id of [edge.from, edge.to, ...(edge.toEdge ?? [])]) append(uses, id, edge);

  const links: Link[] = [];
  for (const edge of edges) {
    const [from, to] = [cellOf(edge.from), cellOf(edge.to)];
    if (edge.kind === "context" && uses.get(edge.to)?.length === 1) {
      from.satellites.push({ node: need(to.node), edge, side: 1, x: 0, y: 0 });
      cells.delete(edge.to);
    } else links.push({ edge, from, to, chain: [] });
  }
  return { cells: [...cells.values()], links: withTargets(links) };
}

function withTargets(links: readonly Link[]): Link[] {
  const keyOf = (ends: readonly string[]): string => JSON.stringify(ends.toSorted());
  const waiting = new Map<string, Link[]>();
  for (const link of links) if (link.edge.toEdge) append(waiting, keyOf(link.edge.toEdge), link);
  const ordered = links.filter(({ edge }) => !edge.toEdge);
  for (const target of ordered) {
    if (waiting.size === 0) break;
    const key = keyOf([target.edge.from, target.edge.to]);
    for (const link of waiting.get(key) ?? []) ordered.push(Object.assign(link, { target }));
    waiting.delete(key);
  }
  return [...ordered, ...[...waiting.values()].flat()];
}
