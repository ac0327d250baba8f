import type { Size } from "../../draw/svg.ts";
import { most, need, SIDES, sum, type Cell, type Satellite, type Side } from "./cells.ts";

const CELL_GAP = 22;
const LANE_GAP = 16;
const SIDE_GAP = 40;
const STACK_GAP = 14;
const ROW_GAP = 46;
/** How much wider than its fullest row a diagram may grow, to keep parents over their children. */
const SLACK = 1.15;
const ROUNDS = 12;

/** The height that a row takes, and the free height below it. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
  readonly gap: number;
}

export const stackOf = (cell: Cell, side: Side): Satellite[] => cell.satellites.filter((one) => one.side === side);

const heightOf = (stack: readonly Satellite[]): number => sum(stack, ({ node }) => node.height + STACK_GAP) - STACK_GAP;
const halfWidth = ({ node }: Cell): number => (node?.width ?? 0) / 2;
const stackGap = (stack: readonly Satellite[]): number => SIDE_GAP + Math.min(40, 5 * (stack.length - 1));
const hasPartner = (cell: Cell, side: Side): boolean => cell.beside.some(({ index }) => index === cell.index + side);

function reach(cell: Cell, side: Side): number {
  if (cell.satellites.length === 0) return halfWidth(cell);
  const stack = stackOf(cell, side);
  return halfWidth(cell) + (stack.length > 0 ? stackGap(stack) + most(stack, ({ node }) => node.width) : 0);
}

/** Sets the coordinates of all cells and satellites. */
export function place(rows: readonly Cell[][]): Size & { bands: Band[] } {
  for (const row of rows) for (const cell of row) chooseSides(cell, row, false);
  // Rows with width to spare spread their contexts to both sides; the fullest ones stack them.
  const fullest = most(rows, (row) => pack(row).width);
  for (const row of rows) {
    for (const cell of row) chooseSides(cell, row, true);
    if (row.length > 2 && pack(row).width > fullest * SLACK) for (const cell of row) chooseSides(cell, row, false);
  }
  const width = placeAcross(rows);
  let top = 0;
  const bands = rows.map((row): Band => {
    const height = most(row, (cell) =>
      Math.max(cell.node?.height ?? 0, ...SIDES.map((side) => heightOf(stackOf(cell, side)))),
    );
    for (const cell of row) placeCell(cell, top + height / 2);
    const run = most(row, ({ x, below }) => most(below, (lower) => Math.abs(lower.x - x)));
    const band = { top, bottom: top + height, gap: ROW_GAP + Math.min(160, run * 0.05) };
    top = band.bottom + band.gap;
    return band;
  });
  return { width, height: bands.at(-1)?.bottom ?? 0, bands };
}

function chooseSides(cell: Cell, row: readonly Cell[], spread: boolean): void {
  if (cell.satellites.length === 0) return;
  const outer: Side = cell.index < (row.length - 1) / 2 ? -1 : 1;
  const free = SIDES.filter((side) => !hasPartner(cell, side));
  const both = free.length === 2 && cell.satellites.length > (spread ? 1 : 3);
  const half = heightOf(cell.satellites) / 2;
  let filled = 0;
  for (const satellite of cell.satellites) {
    const { height, horizontalIndex: hint } = satellite.node;
    if (hint) satellite.side = ("relative" in hint ? hint.relative < 0 : hint.absolute === 0) ? -1 : 1;
    else if (both) satellite.side = filled + height / 2 < half ? -1 : 1;
    else satellite.side = free.length === 1 ? need(free[0]) : outer;
    filled += height + STACK_GAP;
  }
}

function placeCell(cell: Cell, y: number): void {
  cell.y = y;
  if (cell.satellites.length === 0) return;
  for (const side of SIDES) {
    const stack = stackOf(cell, side);
    let top = y - heightOf(stack) / 2;
    for (const satellite of stack) {
      satellite.x = cell.x + side * (halfWidth(cell) + stackGap(stack) + satellite.node.width / 2);
      satellite.y = top + satellite.node.height / 2;
      top += satellite.node.height + STACK_GAP;
    }
  }
}

/** Where each cell is when the row is pushed together at the left. */
function pack(row: readonly Cell[]): { offsets: number[]; width: number } {
  let width = 0;
  const offsets = row.map((cell, index) => {
    if (index > 0) width += hasPartner(cell, -1) ? SIDE_GAP : cell.node ? CELL_GAP : LANE_GAP;
    const offset = width + reach(cell, -1);
    width = offset + reach(cell, 1);
    return offset;
  });
  return { offsets, width };
}

function placeAcross(rows: readonly Cell[][]): number {
  const packed = rows.map((row) => ({ row, ...pack(row) }));
  const limit = most(packed, ({ width }) => width) * SLACK;
  for (const { row, offsets, width } of packed)
    for (const cell of row) cell.x = need(offsets[cell.index]) + (limit - width) / 2;
  for (let round = 0; round < ROUNDS; round++) {
    const way = round % 2 === 0 ? "above" : "below";
    for (const { row, offsets, width } of way === "above" ? packed : packed.toReversed())
      settle(row, offsets, limit - width, way);
  }
  const cells = rows.flat();
  const left = cells.reduce((least, cell) => Math.min(least, cell.x - reach(cell, -1)), Infinity);
  for (const cell of cells) cell.x -= left;
  return most(cells, (cell) => cell.x + reach(cell, 1));
}

/** The closest that a row can get to its neighbours while it keeps its order and gaps: isotonic regression. */
function settle(row: readonly Cell[], offsets: readonly number[], room: number, way: "above" | "below"): void {
  const blocks: { first: number; weight: number; shift: number }[] = [];
  for (const cell of row) {
    const guides = cell[way].length > 0 ? cell[way] : cell.above;
    const partner = cell.beside.find(({ index }) => Math.abs(index - cell.index) === 1);
    const shift =
      guides.length === 0 && partner
        ? partner.x - need(offsets[partner.index])
        : (guides.length > 0 ? sum(guides, ({ x }) => x) / guides.length : cell.x) - need(offsets[cell.index]);
    const block = { first: cell.index, weight: cell[way].length > 0 ? 1 : 0.05, shift };
    for (let last = blocks.at(-1); last && last.shift > block.shift; last = blocks.at(-1)) {
      block.shift = (block.shift * block.weight + last.shift * last.weight) / (block.weight + last.weight);
      block.weight += last.weight;
      block.first = last.first;
      blocks.pop();
    }
    blocks.push(block);
  }
  blocks.forEach(({ first, shift }, at) => {
    for (const cell of row.slice(first, blocks[at + 1]?.first))
      cell.x = need(offsets[cell.index]) + Math.max(0, Math.min(room, shift));
  });
}
