import { crossingsBelow } from "../../draw/crossings.ts";
import { need, sum, type Cell } from "./cells.ts";

type Rows = Cell[][];
type Way = "above" | "below";

const SWEEPS = 6;
const MAX_STARTS = 24;
/** The limit on cells times restarts. It is a count, not a time, so that every run gives the same picture. */
const EFFORT = 1600;
/** What it costs, in crossings, that a context is not next to an owner in its row. */
const APART = 0.6;
const ROUNDING = 1e-6;

/** Orders each row for few crossings, then follows the hints that add none. */
export function orderRows(rows: Rows): void {
  let best = { rows: rows.map((row) => [...row]), cost: costOf(rows) };
  const starts = Math.min(MAX_STARTS, Math.floor(EFFORT / sum(rows, (row) => row.length)) || 1);
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647);
  for (let start = 0; start < starts && best.cost > 0; start++) {
    if (start > 0) for (const row of rows) sortBy(row, random);
    for (let sweep = 0; sweep < SWEEPS && best.cost > 0; sweep++) {
      const way = (sweep + start) % 2 === 0 ? "above" : "below";
      for (const row of way === "above" ? rows : rows.toReversed()) {
        sortByNeighbours(row, way);
        swapNeighbours(row, sweep < 2 ? [way] : ["above", "below"]);
      }
      const cost = costOf(rows);
      if (cost < best.cost) best = { rows: rows.map((row) => [...row]), cost };
    }
  }
  best.rows.forEach((row, index) => (rows[index] = renumber(row)));
  followHints(rows);
}

function renumber(row: Cell[]): Cell[] {
  row.forEach((cell, index) => (cell.index = index));
  return row;
}

function sortBy(row: Cell[], keyOf: (cell: Cell) => number): void {
  const keys = row.map(keyOf);
  renumber(row.sort((a, b) => need(keys[a.index]) - need(keys[b.index])));
}

const meanIndex = (cells: readonly Cell[]): number => sum(cells, ({ index }) => index) / cells.length;

/** A cell with no neighbour that way goes to the middle one of its partners, or else stays where it is. */
function sortByNeighbours(row: Cell[], way: Way): void {
  let last = -1;
  sortBy(row, (cell) => (last = cell[way].length > 0 ? meanIndex(cell[way]) : last));
  sortBy(row, (cell) => {
    if (cell[way].length > 0 || cell.beside.length === 0) return cell.index;
    if (way === "below" && cell.above.length > 0) return cell.index;
    const partners = cell.beside.map(({ index }) => index).sort((a, b) => a - b);
    const middle = need(partners[(partners.length - 1) >> 1]);
    return middle + (partners.length === 1 && cell.index < middle ? -0.5 : 0.5);
  });
}

function swapNeighbours(row: Cell[], ways: readonly Way[]): void {
  for (let round = 0, moved = true; moved && round < 4; round++) {
    moved = false;
    for (let index = 1; index < row.length; index++) {
      const left = need(row[index - 1]);
      const right = need(row[index]);
      let gain = pull(left, right, 1) + pull(right, left, -1);
      for (const way of ways)
        for (const a of left[way]) for (const b of right[way]) gain += Math.sign(a.index - b.index);
      if (gain <= 0) continue;
      row[++left.index] = left;
      row[--right.index] = right;
      moved = true;
    }
  }
}

const obstacle = ({ above, below }: Cell): number => Math.min(above.length, below.length) + 0.1;

/** What `cell` gains towards its partners by stepping past `other`. */
function pull(cell: Cell, other: Cell, step: number): number {
  if (cell.beside.length === 0) return 0;
  return sum(cell.beside, (partner) => {
    if (partner === other) return 0;
    const ahead = (partner.index - cell.index) * step;
    return Math.sign(ahead) * (obstacle(other) + (ahead === 2 || ahead === -1 ? APART : 0));
  });
}

function costOf(rows: readonly Cell[][]): number {
  const sizeBelow = (row: readonly Cell[]): number => rows[(row[0]?.row ?? 0) + 1]?.length ?? 0;
  return sum(rows, (row) => crossingsBelow(row, sizeBelow(row), ({ index }) => index) + detours(row));
}

function detours(row: readonly Cell[]): number {
  const before = [0];
  for (const cell of row) before.push(need(before.at(-1)) + obstacle(cell));
  return sum(row, ({ index, beside }) =>
    sum(beside, (to) => (to.index > index + 1 ? APART + need(before[to.index]) - need(before[index + 1]) : 0)),
  );
}

function followHints(rows: Rows): void {
  rows.forEach((_, depth) => {
    for (const cell of need(rows[depth]).filter(({ node }) => node?.horizontalIndex)) {
      const hint = need(cell.node?.horizontalIndex);
      const row = need(rows[depth]);
      const elements = row.filter(({ node }) => node);
      const wanted = "relative" in hint ? elements.indexOf(cell) + hint.relative : hint.absolute;
      const place = wanted === "last" ? elements.length : Math.max(0, wanted);
      const { index } = need(elements[Math.min(place, elements.length - 1)]);
      if (index === cell.index) continue;
      const [before, cost] = [rows.map((old) => [...old]), costOf(rows) + ROUNDING];
      row.splice(index, 0, ...row.splice(cell.index, 1));
      renumber(row);
      // The element's descendants move with it and, if needed, its ancestors too.
      if (costOf(rows) > cost) for (const lower of rows.slice(depth + 1)) sortByNeighbours(lower, "above");
      if (costOf(rows) > cost) for (const upper of rows.slice(0, depth).reverse()) sortByNeighbours(upper, "below");
      if (costOf(rows) > cost) before.forEach((old, at) => (rows[at] = renumber(old)));
    }
  });
}
