import type { Point } from "../../draw/svg.ts";
import { gatherCells, most, need } from "./cells.ts";
import { orderRows } from "./order.ts";
import { place } from "./place.ts";
import { routeEdges } from "./route.ts";
import { buildRows } from "./rows.ts";
import type { GsnLayout, GsnLayoutEdge, GsnLayoutNode } from "./types.ts";

export type * from "./types.ts";

/** A layered layout that, unlike Graphviz, can stack contexts beside their owner and end an edge on another. */
export function layOutGsn(nodes: readonly GsnLayoutNode[], edges: readonly GsnLayoutEdge[]): GsnLayout {
  const { cells, links } = gatherCells(nodes, edges);
  const rows = buildRows(cells, links);
  orderRows(rows);
  const { width, height, bands } = place(rows);
  const routes = routeEdges(rows, links, bands);
  const centres = new Map<string, Point>();
  for (const cell of cells)
    for (const { node, x, y } of [cell, ...cell.satellites]) centres.set(need(node).id, { x, y });
  const routed = edges.map((edge) => need(routes.get(edge)));
  // An arc may hang below the last row.
  const lowest = most(routed, ({ middle }) => middle.y);
  return { width, height: Math.max(height, lowest), nodes: centres, edges: routed };
}
