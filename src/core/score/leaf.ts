import { judgementValue, type Item, type Judgement } from "../model/item.ts";
import { leafOrigin, type Origin } from "./origin.ts";
import type { Bounded, Validated } from "./types.ts";

export const CERTAIN: Bounded = { score: 1, low: 1, high: 1 };

/** The experts' mean, between the given bounds or else the lowest and highest of them. */
export function judged(judgement: Judgement | undefined, bounds?: readonly [number, number]): Bounded | undefined {
  const score = judgementValue(judgement);
  if (score === undefined) return undefined;
  return enclosed(score, bounds ?? (typeof judgement === "object" ? Object.values(judgement) : undefined));
}

function measured(validated: Validated | undefined): Bounded | undefined {
  return validated && enclosed(validated.score, validated.bounds);
}

function enclosed(score: number, others: readonly number[] | undefined): Bounded {
  let low = score;
  let high = score;
  if (others) {
    for (const value of others) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return { score, low, high };
}

/** The experts' score times the validators'. Zero if the origin is `Missing`. */
export function leafValue(item: Item, validated: Validated | undefined): Bounded & { readonly origin: Origin } {
  const experts = judged(item.score, item.bounds);
  const validators = measured(validated);
  const origin = leafOrigin(experts !== undefined, item.references.length > 0, validators !== undefined);
  if (origin === "Missing") return { score: 0, low: 0, high: 0, origin };
  const a = experts ?? CERTAIN;
  const b = validators ?? CERTAIN;
  return { score: a.score * b.score, low: a.low * b.low, high: a.high * b.high, origin };
}
