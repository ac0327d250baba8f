import type { Item } from "../model/item.ts";
import { partsOfItem, type Parts } from "./parts.ts";
import { slopesOf } from "./slopes.ts";
import { slopeAlone, throughTies, type Step, type Tie } from "./ties.ts";
import type { ScoreInput, Scores } from "./types.ts";

/** A claim, or an item that it rests on. Each points to its children, since look-ups by name are slow in a large case. */
export interface Beneath {
  readonly name: string;
  /** Its place in the order, from 0 for the claim. */
  readonly index: number;
  readonly item: Item;
  readonly score: number;
  /** The sum behind its score. */
  readonly parts: Parts;
  /** How fast the claim's score rises with a small rise in this item's. */
  readonly sensitivity: number;
  /** The same for what each link to a child carries: the child's score, or 0 while it is suspect. */
  readonly links: readonly number[];
  /** In the order of `parts.children`. Undefined for prose. */
  readonly children: readonly (Beneath | undefined)[];
}

/** The claim and all that it rests on, defeaters too. Each comes before what it rests on. */
export interface Sensitivity {
  readonly order: readonly Beneath[];
  readonly byName: ReadonlyMap<string, Beneath>;
}

interface Draft extends Step, Pick<Beneath, "name" | "item" | "score" | "parts"> {
  index: number;
  links: readonly number[];
  readonly children: (Draft | undefined)[];
}

/** Shared by all leaves, and never added to. */
const NONE: never[] = [];

/** One backward pass. Only an item that is shared and lies beneath a tie costs more than its own links. */
export function sensitivity(input: ScoreInput, scores: Scores, claim: string): Sensitivity {
  const { order, byName } = findBeneath(input, scores, claim);
  for (const step of order) {
    const { name, parts } = step;
    step.sensitivity = name === claim ? 1 : gather(step);
    if (parts.children.length + parts.defeaters.length === 0) continue;

    const slopes = slopesOf(parts);
    const tie: Tie | undefined =
      slopes.tied > 1 ? { rule: parts.combine === "min" ? "min" : "max", size: slopes.tied } : undefined;
    const movesClaim = name === claim || step.uses.length > 0;
    const use = (below: Step | undefined, slope: number, within?: Tie): void => {
      if (!below || !movesClaim || !(slope > 0)) return;
      const way = { by: step, slope, tie: within };
      // Most items have one use, and a first push reserves room for seventeen.
      if (below.uses.length === 0) below.uses = [way];
      else below.uses.push(way);
      below.belowTie ||= step.belowTie || within !== undefined;
    };
    step.links = slopes.children.map((slope) => slopeAlone(slope, tie) * step.sensitivity);
    parts.children.forEach(({ sound }, index) => sound && use(step.children[index], slopes.children[index] ?? 0, tie));
    parts.defeaters.forEach((defeater, index) => use(byName.get(defeater.name), slopes.defeaters[index] ?? 0));
  }
  return { order, byName };
}

/** Depth first, in a loop. It is `dependencyOrder` again, but with one look-up for each link, which saves a tenth of `explain`. */
function findBeneath(input: ScoreInput, scores: Scores, claim: string): { order: Draft[]; byName: Map<string, Draft> } {
  const byName = new Map<string, Draft>();
  const order: Draft[] = [];
  const path: { step: Draft; next: number }[] = [];
  const enter = (name: string): Draft | undefined => {
    const item = input.items.get(name);
    if (!item?.normative) return undefined;
    const parts = partsOfItem(input, scores, item);
    const score = scores.get(name)?.score ?? 0;
    const children = parts.children.length > 0 ? [] : NONE;
    const step = {
      name,
      item,
      score,
      parts,
      index: 0,
      links: NONE,
      children,
      uses: NONE,
      belowTie: false,
      sensitivity: 0,
    };
    byName.set(name, step);
    if (parts.children.length + parts.defeaters.length > 0) path.push({ step, next: 0 });
    else order.push(step);
    return step;
  };
  enter(claim);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { step } = top;
    const { children, defeaters } = step.parts;
    const at = top.next++;
    const name = at < children.length ? children[at]?.link.child : defeaters[at - children.length]?.name;
    if (name === undefined) {
      order.push(step);
      path.pop();
      continue;
    }
    const below = byName.get(name) ?? enter(name);
    if (at < children.length) step.children.push(below);
  }
  order.reverse().forEach((step, index) => (step.index = index));
  return { order, byName };
}

function gather(step: Step): number {
  if (step.belowTie && step.uses.length > 1) return throughTies(step);
  let sum = 0;
  for (const { by, slope, tie } of step.uses) sum += slopeAlone(slope, tie) * by.sensitivity;
  return sum;
}
