// The graph is unfolded into a tree. A claim with several parents appears below each, but is open in one place
// at most, so that the tree never has more rows than the graph has links.
import { TOP, type Branch, type Outline } from "./outline.ts";

/** How many children, or matches, are added at a time. */
export const PAGE = 25;

export interface View {
  /** For each open claim, the key of the row at which it is open. */
  readonly open: ReadonlyMap<string, string>;
  /** The rows that lead to a match. They are shown, and their siblings only on demand. */
  readonly revealed: ReadonlySet<string>;
  /** How many more children of a claim were asked for. */
  readonly more: ReadonlyMap<string, number>;
}

export interface Row {
  readonly key: string;
  readonly parent: Row | undefined;
  /** Absent in the row that stands for children not yet shown. */
  readonly branch: Branch | undefined;
  /** Its children, or those that it stands for. */
  readonly count: number;
  readonly open: boolean;
  readonly depth: number;
  /** A first child shares its parent's line, so opening a claim does not move it. */
  readonly line: number;
  readonly position: number;
  readonly siblings: number;
}

const below = (outline: Outline, name: string) => outline.below.get(name) ?? [];

/** A row stays open when its link turns suspect. */
const keyOf = (parent: string, { claim, link }: Branch): string =>
  `${parent}\n${link === "defeats" ? link : ""}\n${claim.name}`;

/** The top claims, and their children if those are few enough to take in. */
export function startView(outline: Outline): View {
  const tops = below(outline, TOP).filter(({ claim }) => below(outline, claim.name).length > 0);
  const open = tops.length <= 3 ? tops.map((top) => [top.claim.name, keyOf(TOP, top)] as const) : [];
  return { open: new Map(open), revealed: new Set(), more: new Map() };
}

/** Only the ways from the top to these claims. */
export function revealView(outline: Outline, names: readonly string[]): View {
  const open = new Map<string, string>();
  const revealed = new Set<string>();
  for (const name of names) {
    for (let step = outline.via.get(name); step; step = outline.via.get(step.parent)) {
      const key = keyOf(step.parent, step.branch);
      if (step.branch.claim.name !== name) open.set(step.branch.claim.name, key);
      if (revealed.has(key)) break;
      revealed.add(key);
    }
  }
  return { open, revealed, more: new Map() };
}

/** Opens or closes a claim, or shows more of the children that a row stands for. */
export function toggle(view: View, row: Row): View {
  if (!row.branch) {
    const name = row.parent?.branch?.claim.name ?? TOP;
    return { ...view, more: new Map(view.more).set(name, (view.more.get(name) ?? 0) + PAGE) };
  }
  const open = new Map(view.open);
  if (row.open) open.delete(row.branch.claim.name);
  else open.set(row.branch.claim.name, row.key);
  return { ...view, open };
}

/** In reading order. A loop, since a chain may be deeper than the stack. */
export function rowsOf(outline: Outline, view: View): Row[] {
  const pending: Omit<Row, "line">[] = [];
  const unfold = (name: string, parent?: Row) => {
    const all = below(outline, name);
    const isRevealed = (branch: Branch) => view.revealed.has(keyOf(name, branch));
    const revealed = all.filter(isRevealed);
    const room = (revealed.length > 0 ? 0 : PAGE) + (view.more.get(name) ?? 0);
    const shown = [...revealed, ...all.filter((branch) => !isRevealed(branch)).slice(0, room)];
    const hidden = all.length - shown.length;
    const place = { parent, depth: parent ? parent.depth + 1 : 0, siblings: shown.length + Math.sign(hidden) };
    if (hidden > 0) {
      pending.push({
        ...place,
        key: `${name}\n`,
        branch: undefined,
        count: hidden,
        open: false,
        position: place.siblings,
      });
    }
    for (const [index, branch] of [...shown.entries()].reverse()) {
      const key = keyOf(name, branch);
      const count = below(outline, branch.claim.name).length;
      const open = count > 0 && view.open.get(branch.claim.name) === key;
      pending.push({ ...place, key, branch, count, open, position: index + 1 });
    }
  };

  const rows: Row[] = [];
  let line = 0;
  unfold(TOP);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const row = { ...next, line };
    rows.push(row);
    if (row.open && row.branch) unfold(row.branch.claim.name, row);
    else line++;
  }
  return rows;
}
