/** An item beneath the claim, in the backward pass. */
export interface Step {
  /** Less than that of all that it rests on. */
  readonly index: number;
  /** The ways by which a rise in it moves an item above. */
  uses: Use[];
  /** Some way up from it passes through a tie. */
  belowTie: boolean;
  sensitivity: number;
}

export interface Use {
  readonly by: Step;
  readonly slope: number;
  readonly tie: Tie | undefined;
}

/** Children that share the least or the greatest value of a claim. */
export interface Tie {
  readonly rule: "min" | "max";
  readonly size: number;
}

/** A tied minimum does not rise with one child alone. */
export function slopeAlone(slope: number, tie: Tie | undefined): number {
  return tie?.rule === "min" ? 0 : slope;
}

interface Rise {
  readonly step: Step;
  plain: number;
  /** The least or greatest rise among the tied children, and how many of them have not risen. */
  tied: number;
  waiting: number;
  tie?: Tie;
}

/**
 * Shared evidence can lift several sides of a tie at once, and then its ways up do not add. So its rise is followed
 * upward, but only until the ways meet again or leave the last tie: from there the sensitivities are known.
 */
export function throughTies(start: Step): number {
  const rises = new Map<Step, Rise>();
  const queue: Rise[] = [];
  const spread = ({ uses }: Step, amount: number): void => {
    for (const { by, slope, tie } of uses) {
      let rise = rises.get(by);
      if (!rise) {
        rises.set(by, (rise = { step: by, plain: 0, tied: 0, waiting: 0 }));
        push(queue, rise);
      }
      const gain = slope * amount;
      if (!tie) rise.plain += gain;
      else if (!rise.tie) Object.assign(rise, { tie, tied: gain, waiting: tie.size - 1 });
      else {
        rise.tied = Math[tie.rule](rise.tied, gain);
        rise.waiting--;
      }
    }
  };
  spread(start, 1);
  let total = 0;
  for (let rise = pop(queue); rise; rise = pop(queue)) {
    const { step, plain, tied, waiting, tie } = rise;
    const amount = plain + (waiting > 0 ? slopeAlone(tied, tie) : tied);
    if (!step.belowTie || queue.length === 0) total += amount * step.sensitivity;
    else if (amount > 0) spread(step, amount);
  }
  return total;
}

// A binary heap, highest index first.
const indexAt = (heap: readonly Rise[], at: number): number => heap[at]?.step.index ?? -1;

function push(heap: Rise[], rise: Rise): void {
  let at = heap.length;
  while (at > 0) {
    const parent = heap[(at - 1) >> 1];
    if (!parent || parent.step.index > rise.step.index) break;
    heap[at] = parent;
    at = (at - 1) >> 1;
  }
  heap[at] = rise;
}

function pop(heap: Rise[]): Rise | undefined {
  const [first] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return first;
  let at = 0;
  for (;;) {
    const left = 2 * at + 1;
    const next = indexAt(heap, left + 1) > indexAt(heap, left) ? left + 1 : left;
    const child = heap[next];
    if (!child || child.step.index < last.step.index) break;
    heap[at] = child;
    at = next;
  }
  heap[at] = last;
  return first;
}
