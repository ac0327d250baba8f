import { crossingsBelow } from "../../draw/crossings.ts";
import { neighbourLists } from "../edge-lists.ts";
import type { Edge } from "../framework.ts";

/** A place in a row: an argument, or a gap through which a long edge passes. */
export interface Cell {
  readonly row: number;
  readonly width: number;
  readonly above: Cell[];
  readonly below: Cell[];
  order: number;
  /** Of its middle. */
  x: number;
}

const CELL_GAP = 48;
const SWEEPS = 8;

export function createCell(row: number, width: number): Cell {
  return { row, width, above: [], below: [], order: 0, x: 0 };
}

/** Keeps the given ranks. An argument without one goes a row past a neighbour, or else starts at rank 0. */
export function fillRanks(count: number, edges: readonly Edge[], given: ArrayLike<number | undefined>): number[] {
  const ranks = Array.from({ length: count }, (_, index) => {
    const rank = given[index] ?? -1;
    return Number.isInteger(rank) ? rank : -1;
  });
  const neighbours = neighbourLists(count, edges);
  const spread = (queue: number[]): void => {
    for (const index of queue) {
      for (const other of neighbours[index] ?? []) {
        if ((ranks[other] ?? 0) >= 0) continue;
        ranks[other] = (ranks[index] ?? 0) + 1;
        queue.push(other);
      }
    }
  };
  spread(ranks.flatMap((rank, index) => (rank >= 0 ? [index] : [])));
  ranks.forEach((rank, index) => {
    if (rank >= 0) return;
    ranks[index] = 0;
    spread([index]);
  });
  const rowOf = new Map([...new Set(ranks)].sort((a, b) => a - b).map((rank, row) => [rank, row]));
  return ranks.map((rank) => rowOf.get(rank) ?? 0);
}

/** Barycentre sweeps, down and up in turn. The order with the fewest crossings is kept. */
export function orderRows(rows: readonly Cell[][]): Cell[][] {
  const number = (row: Cell[]): void => row.forEach((cell, order) => (cell.order = order));
  rows.forEach(number);
  let best = rows.map((row) => [...row]);
  let fewest = crossings(rows);
  for (let sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
    const side = sweep % 2 === 0 ? "above" : "below";
    for (const row of side === "above" ? rows : [...rows].reverse()) {
      const key = new Map(row.map((cell) => [cell, mean(cell[side], "order")]));
      // A cell with no neighbour on that side keeps its place.
      const moving = row.filter((cell) => key.get(cell) !== undefined);
      moving.sort((a, b) => (key.get(b) ?? 0) - (key.get(a) ?? 0) || b.order - a.order);
      row.forEach((cell, index) => (row[index] = key.get(cell) === undefined ? cell : (moving.pop() ?? cell)));
      number(row);
    }
    const count = crossings(rows);
    if (count < fewest) [best, fewest] = [rows.map((row) => [...row]), count];
  }
  best.forEach(number);
  return best;
}

function crossings(rows: readonly Cell[][]): number {
  const placeOf = ({ order }: Cell): number => order;
  return rows.reduce((sum, row, at) => sum + crossingsBelow(row, rows[at + 1]?.length ?? 0, placeOf), 0);
}

/** Brings each cell near its neighbours, starting at 0. Returns the width. */
export function placeRows(rows: readonly Cell[][]): number {
  for (const row of rows) settle(row, () => 0);
  for (let sweep = 0; sweep <= SWEEPS; sweep++) {
    const side = sweep % 2 === 0 ? "below" : "above";
    for (const row of side === "above" ? rows : [...rows].reverse())
      settle(row, (cell) => mean(cell[side], "x") ?? cell.x);
  }
  const cells = rows.flat();
  const left = cells.reduce((least, { x, width }) => Math.min(least, x - width / 2), Infinity);
  for (const cell of cells) cell.x -= left;
  return cells.reduce((most, { x, width }) => Math.max(most, x + width / 2), 0);
}

/** The closest places to those wanted that keep order and distance: cells that would overlap move as one block. */
function settle(row: readonly Cell[], wanted: (cell: Cell) => number): void {
  const blocks: { sum: number; count: number }[] = [];
  let offset = 0;
  for (const cell of row) {
    const packed = offset + cell.width / 2;
    const block = { sum: wanted(cell) - packed, count: 1 };
    cell.x = packed;
    offset += cell.width + CELL_GAP;
    for (let last = blocks.at(-1); last && last.sum / last.count > block.sum / block.count; last = blocks.at(-1)) {
      block.sum += last.sum;
      block.count += last.count;
      blocks.pop();
    }
    blocks.push(block);
  }
  let start = 0;
  for (const { sum, count } of blocks) for (const cell of row.slice(start, (start += count))) cell.x += sum / count;
}

function mean(cells: readonly Cell[], key: "order" | "x"): number | undefined {
  return cells.length === 0 ? undefined : cells.reduce((sum, cell) => sum + cell[key], 0) / cells.length;
}
