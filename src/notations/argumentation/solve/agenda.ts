import type { Formula } from "./sat.ts";
import type { Trail } from "./trail.ts";

/** Looking further ahead for the best variable would make large parts quadratic. */
const WINDOW = 256;
const GROWTH = 1.01;

/** Brings the highest of `items[from]` up to `items[to]` to `from`, and returns it. */
export function swapBestTo(items: number[], from: number, to: number, rate: (item: number) => number): number {
  let best = from;
  let highest = -Infinity;
  for (let at = from; at < to; at++) {
    const rating = rate(items[at] ?? 0);
    if (rating <= highest) continue;
    highest = rating;
    best = at;
  }
  const item = items[best] ?? 0;
  items[best] = items[from] ?? 0;
  items[from] = item;
  return item;
}

/** Chooses the next variable to decide: the unassigned one most involved in recent conflicts. */
export class Agenda {
  /** Every variable before this place has a value. */
  place = 0;
  private readonly order: Int32Array;
  private readonly urgent: number;
  private readonly period: number;
  private readonly trail: Trail;
  private readonly blame: Float64Array;
  private weight = 1;

  /** The first `urgent` variables are all decided before any other. */
  constructor(order: readonly number[], urgent: number, { variables, period }: Formula, trail: Trail) {
    this.order = Int32Array.from(order);
    this.urgent = urgent;
    this.period = period;
    this.trail = trail;
    this.blame = new Float64Array(variables + 1);
    // The given order holds until there are conflicts.
    order.forEach((variable, at) => (this.blame[variable] = 1 - at / order.length));
  }

  private readonly accuse = (variable: number): void => {
    const accepted = ((variable - 1) % this.period) + 1;
    this.blame[accepted] = (this.blame[accepted] ?? 0) + this.weight;
  };

  noteDeadEnd(lastChoice: number): void {
    this.accuse(Math.abs(lastChoice));
    this.trail.eachCulprit(this.accuse);
    this.weight *= GROWTH;
    if (this.weight < 1e100) return;
    this.blame.set(this.blame.map((blame) => blame / this.weight));
    this.weight = 1;
  }

  /** Moves the settled variables that it passes to the front, so that deeper steps need not pass them again. */
  next(): number | undefined {
    const { order, urgent, blame } = this;
    const { truth, zero } = this.trail;
    let { place } = this;
    let end = place < urgent ? urgent : order.length;
    let best: number | undefined;
    let highest = -1;
    for (let at = place; at < end && at < place + WINDOW; at++) {
      const variable = order[at] ?? 0;
      if (truth[zero + variable] !== truth[zero - variable]) {
        order[at] = order[place] ?? 0;
        order[place++] = variable;
        if (place === urgent) end = order.length;
      } else if ((blame[variable] ?? 0) > highest) {
        highest = blame[variable] ?? 0;
        best = variable;
      }
    }
    this.place = place;
    return best;
  }
}
