import { append } from "../../../core/model/order.ts";
import type { Size } from "../../draw/svg.ts";
import type { Edge } from "../framework.ts";
import type { Band, Box, End, Node, Route, Wire } from "./geometry.ts";
import { arcRoute, dipOf, levelRoute, LOOP, loopRoute, rowRoute, STUB } from "./routes.ts";
import { createCell, orderRows, placeRows, type Cell } from "./rows.ts";

export interface FrameworkLayout extends Size {
  readonly boxes: readonly Box[];
  readonly routes: readonly Route[];
}

const MARGIN = 24;
const ROW_GAP = 64;
const FAR = 1e7;

/** Edges turn only between the rows, and cross a row only in a gap kept for them, so none meets a box. */
export function layOutFramework(
  sizes: readonly Size[],
  rowOf: readonly number[],
  edges: readonly Edge[],
): FrameworkLayout {
  const loops = sizes.map(() => 0);
  const degrees = sizes.map(() => 0);
  for (const { from, to } of edges) {
    if (from === to) loops[from] = (loops[from] ?? 0) + 1;
    else for (const end of [from, to]) degrees[end] = (degrees[end] ?? 0) + 1;
  }
  const cells: Cell[][] = [];
  const addCell = (row: number, width: number): Cell => {
    const cell = createCell(row, width);
    (cells[row] ??= []).push(cell);
    return cell;
  };
  const nodes = sizes.map(({ width: least, height }, index): Node => {
    // Room for the heads of its edges.
    const width = Math.max(least, Math.min(18 * (degrees[index] ?? 0), 260));
    const cell = addCell(rowOf[index] ?? 0, width + 2 * LOOP * (loops[index] ?? 0));
    return { width, height, cell, top: [], bottom: [], loops: 0 };
  });
  const wires = edges.flatMap(({ from, to }) => {
    const [source, target] = [nodes[from], nodes[to]];
    return source && target ? [connect(source, target, addCell)] : [];
  });
  const rows = orderRows(cells);
  const width = placeRows(rows) + 2 * MARGIN;
  for (const cell of rows.flat()) cell.x += MARGIN;

  const heights = rows.map(() => 0);
  for (const { cell, height } of nodes) heights[cell.row] = Math.max(heights[cell.row] ?? 0, height);
  const dips = rows.map(() => 0);
  const level = new Map<Cell, Wire[]>();
  wires.forEach((wire, index) => {
    const [a, b] = [wire.from.node.cell, wire.to.node.cell];
    if (wire.loop > 0) return;
    if (a.row === b.row && Math.abs(a.order - b.order) === 1 && wire.from.node.loops + wire.to.node.loops === 0) {
      append(level, a.x < b.x ? a : b, wire);
    } else attach(wire, index / wires.length / 100);
  });
  for (const node of nodes) for (const side of [node.top, node.bottom]) spreadEnds(node, side);
  const levelWires = new Map([...level.values()].flatMap((group) => group.map((wire) => [wire, group] as const)));
  for (const wire of wires) {
    const { row } = wire.from.node.cell;
    if (wire.loop === 0 && row === wire.to.node.cell.row && !levelWires.has(wire))
      dips[row] = Math.max(dips[row] ?? 0, dipOf(wire) + STUB);
  }

  let y = MARGIN;
  const bands = rows.map((row, index): Band => {
    const [top, bottom] = [y, y + (heights[index] ?? 0)];
    const reach = row.reduce(
      (most, { x, below }) => below.reduce((m, other) => Math.max(m, Math.abs(other.x - x)), most),
      0,
    );
    const dip = dips[index] ?? 0;
    y = bottom + dip + (index === rows.length - 1 ? 0 : ROW_GAP + Math.min(reach / 8, 200));
    return { top, bottom, clear: bottom + dip };
  });
  const bandOf = ({ row }: Cell): Band => bands[row] ?? { top: 0, bottom: 0, clear: 0 };
  const boxOf = ({ cell, width, height }: Node): Box => {
    const { top, bottom } = bandOf(cell);
    return { x: cell.x, y: (top + bottom) / 2, width, height };
  };
  const routes = wires.map((wire) => {
    const [from, to] = [boxOf(wire.from.node), boxOf(wire.to.node)];
    const group = levelWires.get(wire);
    if (wire.loop > 0) return loopRoute(from, wire.loop);
    if (group) return levelRoute(from, to, (group.indexOf(wire) + 0.5) / group.length - 0.5);
    return from.y === to.y ? arcRoute(wire, from, to, bandOf(wire.from.node.cell)) : rowRoute(wire, from, to, bandOf);
  });
  return { width, height: y + MARGIN, boxes: nodes.map(boxOf), routes };
}

function connect(source: Node, target: Node, addCell: (row: number, width: number) => Cell): Wire {
  const step = Math.sign(target.cell.row - source.cell.row);
  const through: Cell[] = [];
  for (let last = source.cell; step !== 0 && last !== target.cell;) {
    const next = last.row + step === target.cell.row ? target.cell : addCell(last.row + step, 0);
    const [upper, lower] = step > 0 ? [last, next] : [next, last];
    upper.below.push(lower);
    lower.above.push(upper);
    if (next !== target.cell) through.push(next);
    last = next;
  }
  const loop = source === target ? ++source.loops : 0;
  return { from: { node: source, x: 0, key: 0 }, to: { node: target, x: 0, key: 0 }, through, loop };
}

/** `tie` keeps two edges between the same arguments side by side. */
function attach({ from, to, through }: Wire, tie: number): void {
  for (const [end, toward] of [
    [from, through[0] ?? to.node.cell],
    [to, through.at(-1) ?? from.node.cell],
  ] as const) {
    const { cell, top, bottom } = end.node;
    const across = toward.x - cell.x;
    // Arcs within a row take the outer places, the shortest outermost, so that they nest.
    end.key = toward.row === cell.row ? Math.sign(across) * (FAR - tie) - across : across + tie;
    (toward.row < cell.row ? top : bottom).push(end);
  }
}

function spreadEnds({ cell, width }: Node, ends: End[]): void {
  const pitch = Math.min(26, (width - 12) / ends.length);
  ends
    .sort((a, b) => a.key - b.key)
    .forEach((end, index) => (end.x = cell.x + (index - (ends.length - 1) / 2) * pitch));
}
