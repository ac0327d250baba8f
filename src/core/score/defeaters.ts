import type { Item } from "../model/item.ts";
import { TOLERANCE, type Argument, type DefeaterState, type ScoreInput } from "./types.ts";

/** For each claim that has any, the defeaters against it. */
export type Defeaters = ReadonlyMap<string, readonly Item[]>;

const known = new WeakMap<Argument["items"], Defeaters>();

/** Worked out once for a set of items. */
export function defeatersAgainst(items: Argument["items"]): Defeaters {
  const cached = known.get(items);
  if (cached) return cached;
  const against = new Map<string, Item[]>();
  for (const item of items.values()) {
    if (item.defeats === undefined) continue;
    for (const claim of new Set(item.defeats)) {
      const others = against.get(claim);
      if (others) others.push(item);
      else against.set(claim, [item]);
    }
  }
  known.set(items, against);
  return against;
}

/** What an item's score is made from: its children, then the defeaters against it. */
export function restsOn({ graph, items }: Pick<Argument, "graph" | "items">): (name: string) => string[] {
  const against = defeatersAgainst(items);
  if (against.size === 0) return (name) => graph.childrenOf(name);
  return (name) => graph.childrenOf(name).concat(against.get(name)?.map((defeater) => defeater.name) ?? []);
}

export function defeaterState(defeater: Item, score: number, { reviews, answered }: ScoreInput): DefeaterState {
  if (defeater.confirmed) return "confirmed";
  if (score > 0 && score >= answered - TOLERANCE) return "answered";
  return defeater.accepted !== undefined && reviews.isReviewed(defeater.name) ? "accepted" : "open";
}

/** What a defeater with this score multiplies its claim by. */
export function defeaterFactor({ confirmed, strength = 1 }: Item, score: number): number {
  return confirmed ? 0 : 1 - strength * (1 - score);
}
