import { coordinate } from "../../draw/svg.ts";
import type { Band, Box, Point, Route, Wire } from "./geometry.ts";
import type { Cell } from "./rows.ts";

/** The straight piece that carries a head. */
export const STUB = 12;
export const LOOP = 30;

export function dipOf({ from, to }: Wire): number {
  // Of two arcs between the same arguments, the wider must be visibly deeper.
  const span = Math.abs(from.x - to.x);
  return span < 600 ? 6 + span / 7 : 3.75 * Math.sqrt(span);
}

function path(...parts: (string | number)[]): string {
  return parts.map((part) => (typeof part === "number" ? coordinate(part) : part)).join(" ");
}

export function loopRoute({ x, y, width, height }: Box, loop: number): Route {
  const side = x + width / 2;
  const half = Math.min(height / 2 - 3, 2 + 8 * loop);
  const out = side + LOOP * loop - half;
  return {
    path: path("M", side, y - half, "H", out, "A", half, half, 0, 0, 1, out, y + half, "H", side),
    tip: [side, y + half],
    heading: [-1, 0],
    middle: [out + half + 14, y],
  };
}

export function levelRoute(from: Box, to: Box, share: number): Route {
  const way = Math.sign(to.x - from.x);
  const y = from.y + share * Math.min(from.height, to.height, 56);
  const [start, end] = [from.x + (way * from.width) / 2, to.x - (way * to.width) / 2];
  return {
    path: path("M", start, y, "H", end),
    tip: [end, y],
    heading: [way, 0],
    middle: [(start + end) / 2 - way * 5, y],
  };
}

export function arcRoute(wire: Wire, from: Box, to: Box, band: Band): Route {
  const [a, b, base, dip] = [wire.from.x, wire.to.x, band.bottom + STUB, dipOf(wire)];
  const [low, end] = [base + (dip * 4) / 3, to.y + to.height / 2];
  return {
    path: path("M", a, from.y + from.height / 2, "V", base, "C", a, low, b, low, b, base, "V", end),
    tip: [b, end],
    heading: [0, -1],
    middle: [(a + b) / 2, base + dip],
  };
}

export function rowRoute(wire: Wire, from: Box, to: Box, bandOf: (cell: Cell) => Band): Route {
  const way = Math.sign(to.y - from.y);
  const [entry, exit] = way > 0 ? (["top", "clear"] as const) : (["clear", "top"] as const);
  let [x, cell] = [wire.from.x, wire.from.node.cell];
  const parts = [path("M", x, from.y + (way * from.height) / 2)];
  let middle: Point | undefined;
  for (const next of [...wire.through, wire.to.node.cell]) {
    const nextX = next === wire.to.node.cell ? wire.to.x : next.x;
    const [start, end] = [bandOf(cell)[exit] + way * STUB, bandOf(next)[entry] - way * STUB];
    const half = (start + end) / 2;
    parts.push(path("V", start, "C", x, half, nextX, half, nextX, end));
    // A third of the way along, so that the weights of a mutual attack stay apart.
    middle ??= [x + (nextX - x) * 0.26, start + (end - start) * 0.37];
    [x, cell] = [nextX, next];
  }
  const tip: Point = [x, to.y - (way * to.height) / 2];
  return { path: path(...parts, "V", tip[1]), tip, heading: [0, way], middle: middle ?? tip };
}
