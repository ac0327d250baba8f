import { append, dependencyOrder } from "../../../core/model/order.ts";
import { createCell, most, need, type Cell, type Link } from "./cells.ts";

/** `lower` is at least `drop` rows below `upper`. */
interface Rule {
  readonly upper: Cell;
  readonly lower: Cell;
  readonly drop: number;
}

/** Gives each cell its row and each link its chain. The rows come in depth-first order, which suits a tree. */
export function buildRows(cells: readonly Cell[], links: readonly Link[]): Cell[][] {
  assignRows(cells, links.map(ruleOf));
  const lanes = new Map<Cell, Map<string, Cell>>();
  for (const link of links) thread(link, lanes);

  const rows = Array.from({ length: most(cells, ({ row }) => row + 1) }, (): Cell[] => []);
  const seen = new Set<Cell>();
  const stack = cells.toSorted((a, b) => a.row - b.row).reverse();
  for (let cell = stack.pop(); cell; cell = stack.pop()) {
    if (seen.has(cell)) continue;
    seen.add(cell);
    cell.index = need(rows[cell.row]).push(cell) - 1;
    for (const next of [...cell.below, ...cell.beside.filter(({ above }) => above.length === 0)].reverse())
      stack.push(next);
  }
  return rows;
}

function ruleOf({ edge, from, to, target }: Link): Rule {
  if (target) return { upper: ruleOf(target).upper, lower: from, drop: 1 };
  if (edge.kind === "challenge") return { upper: to, lower: from, drop: 1 };
  return { upper: from, lower: to, drop: edge.kind === "context" ? 0 : 1 };
}

function assignRows(cells: readonly Cell[], rules: readonly Rule[]): void {
  const outgoing = new Map<Cell, Rule[]>();
  for (const rule of rules) append(outgoing, rule.upper, rule);
  const held = new Set(rules.map(({ lower }) => lower));
  const roots = cells.filter((cell) => !held.has(cell));
  const lowerCells = (cell: Cell): Cell[] => (outgoing.get(cell) ?? []).map(({ lower }) => lower).reverse();
  const order = dependencyOrder([...roots, ...cells], lowerCells).order.reverse();
  const turn = new Map(order.map((cell, index) => [cell, index]));
  // A rule that would close a cycle is dropped.
  const rulesOf = (cell: Cell): Rule[] =>
    (outgoing.get(cell) ?? []).filter(({ lower }) => need(turn.get(lower)) > need(turn.get(cell)));
  const increment = ({ node }: Cell): number => Math.min(node?.rankIncrement ?? 0, cells.length);
  const pushDown = (): void => {
    for (const cell of order)
      for (const { lower, drop } of rulesOf(cell)) lower.row = Math.max(lower.row, cell.row + drop + increment(lower));
  };
  for (const cell of cells) cell.row = increment(cell);
  pushDown();
  for (const root of roots) {
    const limits = rulesOf(root).map(({ lower, drop }) => lower.row - drop - increment(lower));
    if (limits.length > 0) root.row = limits.reduce((a, b) => Math.min(a, b));
  }
  alignLevels(cells, pushDown);

  const used = [...new Set(cells.map(({ row }) => row))].sort((a, b) => a - b);
  const closedUp = new Map(used.map((row, index) => [row, index]));
  for (const cell of cells) cell.row = need(closedUp.get(cell.row));
}

/** A level that cannot hold, such as one shared by a goal and its support, is ignored. */
function alignLevels(cells: readonly Cell[], pushDown: () => void): void {
  const levels = new Map<string, Cell[]>();
  for (const cell of cells) if (cell.node?.level !== undefined) append(levels, cell.node.level, cell);
  const isLevel = (group: Cell[]): boolean => group.every(({ row }) => row === group[0]?.row);
  const kept: Cell[][] = [];
  for (const group of levels.values()) {
    const before = cells.map(({ row }) => row);
    kept.push(group);
    for (let round = 0; round < kept.length && !kept.every(isLevel); round++) {
      for (const peers of kept) {
        const lowest = most(peers, ({ row }) => row);
        for (const cell of peers) cell.row = lowest;
      }
      pushDown();
    }
    if (kept.every(isLevel)) continue;
    kept.pop();
    cells.forEach((cell, index) => (cell.row = need(before[index])));
  }
}

/** Long edges of one kind to one element share their lanes, so that much sharing takes little room. */
function thread(link: Link, lanes: Map<Cell, Map<string, Cell>>): void {
  const anchor = link.target?.chain[0];
  if (anchor && anchor.row >= link.from.row) link.target = undefined;
  const end = link.target ? need(anchor) : link.to;
  const [top, bottom] = end.row < link.from.row ? [end, link.from] : [link.from, end];
  if (top.row === bottom.row) {
    link.chain = [top, bottom];
    if (top !== bottom) pair(top, bottom);
    return;
  }
  const own = lanes.get(bottom) ?? new Map<string, Cell>();
  lanes.set(bottom, own);
  link.chain = [top];
  let last = top;
  for (let row = top.row + 1; row <= bottom.row; row++) {
    const key = `${link.edge.kind} ${String(top === end)} ${row}`;
    const next = row === bottom.row ? bottom : (own.get(key) ?? createCell(undefined, row));
    own.set(key, next);
    if (last.node || last.below.length === 0) {
      last.below.push(next);
      next.above.push(last);
    }
    link.chain.push(next);
    last = next;
  }
  const [mine, theirs] = [link.chain[1], link.target?.chain[1]];
  if (mine && theirs && mine !== theirs && mine.row === theirs.row) pair(mine, theirs);
}

function pair(a: Cell, b: Cell): void {
  a.beside.push(b);
  b.beside.push(a);
}
