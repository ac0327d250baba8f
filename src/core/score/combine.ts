import { weightNumber, type Link } from "../model/graph.ts";
import type { Combine } from "../model/item.ts";

/** A rule takes the children one by one, so that scoring needs no list of them. Only the mean heeds weights. */
export interface CombineRule {
  readonly start: number;
  add(sofar: number, value: number, weight: number): number;
  end(sofar: number, totalWeight: number): number;
}

const asItIs = (sofar: number): number => sofar;

export const COMBINE_RULES: Readonly<Record<Combine, CombineRule>> = {
  mean: { start: 0, add: (sum, value, weight) => sum + weight * value, end: (sum, total) => sum / total },
  product: { start: 1, add: (product, value) => product * value, end: asItIs },
  doubts: { start: 0, add: (doubt, value) => doubt + (1 - value), end: (doubt) => atLeastZero(1 - doubt) },
  min: { start: 1, add: (least, value) => Math.min(least, value), end: asItIs },
  max: { start: 0, add: (most, value) => Math.max(most, value), end: asItIs },
};

/** Doubts that add up to 1 leave nothing, though rounding may leave a crumb. */
function atLeastZero(value: number): number {
  return value < 1e-14 ? 0 : value;
}

export const WEIGHT_RANGE = "a number above 0, from 1e-12 to 1e12";

/** Undefined unless it is in `WEIGHT_RANGE`, within which no sum overflows or loses its digits. */
export function parseWeight(written: string): number | undefined {
  // Only spaces may pad it.
  const weight = /[^\S ]/.test(written) ? 0 : (weightNumber(written) ?? 0);
  return weight >= 1e-12 && weight <= 1e12 ? weight : undefined;
}

export function weightOf({ attributes: { weight } }: Link): number {
  return weight === undefined ? 1 : (parseWeight(weight) ?? 1);
}
