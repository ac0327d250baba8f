import { append } from "../../../core/model/order.ts";
import type { Point } from "../../draw/svg.ts";
import { need, SIDES, sum, type Cell, type Link, type Side } from "./cells.ts";
import { stackOf, type Band } from "./place.ts";
import { layTracks } from "./tracks.ts";
import type { GsnLayoutEdge, GsnLayoutNode, GsnRoute } from "./types.ts";

/** The straight end of an edge, which keeps its arrowhead in line. */
const STUB = 10;
const PORT_GAP = 16;

/**
 * One end of a link, on the top (-1) or bottom (1) of a cell. Ends with one `toward` share a place.
 * An end that has the face to itself moves a little to `aim`, which straightens the edge.
 */
type PortOf = (cell: Cell, face: Side, toward: Cell, aim?: number) => Point;

export function routeEdges(
  rows: readonly Cell[][],
  links: readonly Link[],
  bands: readonly Band[],
): Map<GsnLayoutEdge, GsnRoute> {
  const routes = new Map<GsnLayoutEdge, GsnRoute>();
  for (const cell of rows.flat())
    for (const side of SIDES) {
      const stack = stackOf(cell, side);
      for (const satellite of stack) routes.set(satellite.edge, across(cell, satellite, side));
    }

  const challenged = new Set(links.map(({ target }) => target));
  const arcs = new Map<Link, Side>();
  for (const link of links)
    if (isFlat(link) && !seeEachOther(link))
      arcs.set(link, challenged.has(link) ? 1 : quieterFace(link, need(rows[link.from.row])));
  const portOf = spreadPorts(links, arcs);
  const tracks = layTracks(arcs, bands);

  for (const link of links) {
    const { edge, from, to, target } = link;
    const face = arcs.get(link);
    if (face) routes.set(edge, arc(link, face, need(tracks.get(link)), portOf));
    else if (isFlat(link)) routes.set(edge, across(from, to, from.index < to.index ? 1 : -1));
    else {
      const { path, middle } = descend(link, target && need(routes.get(target.edge)).middle, portOf, bands);
      routes.set(edge, { path: link.chain[0] === from ? path : path.toReversed(), middle });
    }
  }
  return routes;
}

const isFlat = ({ chain }: Link): boolean => chain[0]?.row === chain[1]?.row;

function seeEachOther({ from, to }: Link): boolean {
  const [left, right] = from.index < to.index ? [from, to] : [to, from];
  return right.index - left.index === 1 && stackOf(left, 1).length + stackOf(right, -1).length === 0;
}

function quieterFace({ from, to }: Link, row: readonly Cell[]): Side {
  const between = row.slice(Math.min(from.index, to.index) + 1, Math.max(from.index, to.index));
  return from.row > 0 && sum(between, ({ above, below }) => above.length - below.length) < 0 ? -1 : 1;
}

/** Spreads the ends on each face in the order in which they leave, so that they do not cross there. */
function spreadPorts(links: readonly Link[], arcs: ReadonlyMap<Link, Side>): PortOf {
  const tops = new Map<Cell, Cell[]>();
  const bottoms = new Map<Cell, Cell[]>();
  for (const link of links) {
    const { chain, from, to } = link;
    const face = arcs.get(link);
    if (face) {
      append(face < 0 ? tops : bottoms, from, to);
      append(face < 0 ? tops : bottoms, to, from);
    } else if (!isFlat(link)) {
      if (!link.target) append(bottoms, need(chain[0]), need(chain[1]));
      append(tops, need(chain.at(-1)), need(chain.at(-2)));
    }
  }
  const offsets = (faces: Map<Cell, Cell[]>): Map<Cell, Map<Cell, number>> =>
    new Map(
      [...faces].map(([cell, ends]) => {
        // Arcs take the outermost places, the shortest first.
        const key = ({ row, x }: Cell): number => (row === cell.row && x !== cell.x ? cell.x + 1e12 / (x - cell.x) : x);
        const sorted = [...new Set(ends)].sort((a, b) => key(a) - key(b));
        const { width, slant = 0 } = need(cell.node);
        const step = Math.min(PORT_GAP, (Math.max(0, width - 2 * slant) * 0.7) / sorted.length);
        return [cell, new Map(sorted.map((end, index) => [end, (index - (sorted.length - 1) / 2) * step]))];
      }),
    );
  const [onTop, onBottom] = [offsets(tops), offsets(bottoms)];
  return (cell, face, toward, aim = cell.x) => {
    if (!cell.node) return { x: cell.x, y: cell.y };
    const { width, height, shape } = cell.node;
    const ports = need((face < 0 ? onTop : onBottom).get(cell));
    const straight = ports.size === 1 && Math.abs(aim - cell.x) < width * 0.15;
    const offset = straight ? aim - cell.x : need(ports.get(toward));
    const depth = shape === "ellipse" ? Math.sqrt(1 - ((2 * offset) / width) ** 2) : 1;
    return { x: cell.x + offset, y: cell.y + (face * depth * height) / 2 };
  };
}

const between = (a: Point, b: Point, part = 0.5): Point => ({
  x: a.x + (b.x - a.x) * part,
  y: a.y + (b.y - a.y) * part,
});

function lineTo(path: Point[], end: Point): void {
  const start = need(path.at(-1));
  if (Math.hypot(end.x - start.x, end.y - start.y) > 0.01)
    path.push(between(start, end, 1 / 3), between(start, end, 2 / 3), end);
}

/** Gives the middle of the curve. */
function curveTo(path: Point[], first: Point, second: Point, end: Point): Point {
  const start = need(path.at(-1));
  path.push(first, second, end);
  return between(between(start, end), between(first, second), 0.75);
}

type Placed = Point & { readonly node: GsnLayoutNode | undefined };

function across(from: Placed, to: Placed, side: Side): GsnRoute {
  const flank = ({ x, y, node }: Placed, way: number): Point => ({
    x: x + (way * (need(node).width - (node?.slant ?? 0))) / 2,
    y,
  });
  const [start, end] = [flank(from, side), flank(to, -side)];
  const path = [start];
  if (Math.abs(start.y - end.y) < 0.01) {
    lineTo(path, end);
    return { path, middle: between(start, end) };
  }
  const turn = { x: to.x - side * (need(to.node).width / 2 + STUB), y: end.y };
  const { x } = between(start, turn);
  const middle = curveTo(path, { x, y: start.y }, { x, y: end.y }, turn);
  lineTo(path, end);
  return { path, middle };
}

/** Joins two cells of one row through the gap above or below it. */
function arc({ from, to }: Link, face: Side, y: number, portOf: PortOf): GsnRoute {
  const loop = from === to ? STUB : 0;
  const [out, back] = [portOf(from, face, to), portOf(to, face, from)];
  const [start, end] = [
    { x: out.x - loop, y: out.y },
    { x: back.x + loop, y: back.y },
  ];
  const bend = Math.sign(end.x - start.x) * Math.min(14, Math.abs(end.x - start.x) / 2);
  const path = [start];
  lineTo(path, { x: start.x, y: y - face * 6 });
  curveTo(path, { x: start.x, y }, { x: start.x, y }, { x: start.x + bend, y });
  lineTo(path, { x: end.x - bend, y });
  curveTo(path, { x: end.x, y }, { x: end.x, y }, { x: end.x, y: y - face * 6 });
  lineTo(path, end);
  return { path, middle: { x: (start.x + end.x) / 2, y } };
}

/** From the top down. Its middle is in the first gap, where it shares no lane with another edge. */
function descend({ chain }: Link, onRelation: Point | undefined, portOf: PortOf, bands: readonly Band[]): GsnRoute {
  const path = [onRelation ?? portOf(need(chain[0]), 1, need(chain[1]))];
  let middle: Point | undefined;
  for (let step = 1; step < chain.length; step++) {
    const [upper, lower] = [need(chain[step - 1]), need(chain[step])];
    const { bottom, gap } = need(bands[upper.row]);
    const last = need(path.at(-1));
    const port = portOf(lower, -1, upper, last.x);
    const end = { x: port.x, y: bottom + gap - STUB };
    const start = { x: last.x, y: Math.max(last.y, bottom) };
    lineTo(path, start);
    const { y } = between(start, end);
    // A challenge meets its relation at an angle, not along it.
    const first = start.y > bottom ? { x: between(start, end).x, y: start.y } : { x: start.x, y };
    const centre = curveTo(path, first, { x: end.x, y }, end);
    middle ??= centre;
    if (lower.node) lineTo(path, port);
  }
  return { path, middle: need(middle) };
}
