import { dependencyOrder } from "../model/order.ts";
import { restsOn } from "./defeaters.ts";
import { partsOf, type Parts } from "./parts.ts";
import { slopesOf } from "./slopes.ts";
import { slopeAlone, throughTies, type Step, type Tie } from "./ties.ts";
import type { ScoreInput, Scores } from "./types.ts";

/** A claim, or an item that it rests on. Each points to its children, since look-ups by name are slow in a large case. */
export interface Beneath {
  readonly name: string;
  /** Its place in the order, from 0 for the claim. */
  readonly index: number;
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
export type Sensitivity = ReadonlyMap<string, Beneath>;

interface Draft extends Step, Pick<Beneath, "name" | "index" | "parts"> {
  links: readonly number[];
  children: readonly (Draft | undefined)[];
}

const NONE: readonly never[] = [];

/** One backward pass. Only an item that is shared and lies beneath a tie costs more than its own links. */
export function sensitivity(input: ScoreInput, scores: Scores, claim: string): Sensitivity {
  const steps = new Map<string, Draft>();
  for (const name of dependencyOrder([claim], restsOn(input)).order.reverse()) {
    const parts = partsOf(input, scores, name);
    if (!parts) continue;
    const index = steps.size;
    steps.set(name, { name, index, parts, links: NONE, children: NONE, uses: [], belowTie: false, sensitivity: 0 });
  }
  for (const step of steps.values()) {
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
    step.children = parts.children.map(({ link, sound }, index) => {
      const child = steps.get(link.child);
      if (sound) use(child, slopes.children[index] ?? 0, tie);
      return child;
    });
    parts.defeaters.forEach((defeater, index) => use(steps.get(defeater.name), slopes.defeaters[index] ?? 0));
  }
  return steps;
}

function gather(step: Step): number {
  if (step.belowTie && step.uses.length > 1) return throughTies(step);
  let sum = 0;
  for (const { by, slope, tie } of step.uses) sum += slopeAlone(slope, tie) * by.sensitivity;
  return sum;
}
