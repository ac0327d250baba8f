import type { Parts } from "./parts.ts";
import { TOLERANCE } from "./types.ts";

/** How fast one item's score rises with each of its own parts. */
export interface Slopes {
  /** In a tie, each tied child has the slope that it would have alone. */
  readonly children: readonly number[];
  readonly defeaters: readonly number[];
  /** How many children share the least or greatest value, under `min` or `max`; otherwise 0. */
  readonly tied: number;
}

export function slopesOf(parts: Parts): Slopes {
  const { combine, children, base, defeaters } = parts;
  const own = parts.reviewed && !parts.waived && !parts.assumed ? parts.completeness : 0;
  const scale = defeaters.reduce((product, { factor }) => product * factor, own);
  const slopes = childSlopes(parts);
  const tied = combine === "min" || combine === "max" ? slopes.reduce((sum, slope) => sum + slope, 0) : 0;
  for (let index = 0; index < children.length; index++) slopes[index] = scale * (slopes[index] ?? 0);
  if (defeaters.length === 0) return { children: slopes, defeaters: [], tied };
  const others = productsOfOthers(defeaters.map(({ factor }) => factor));
  return {
    children: slopes,
    defeaters: defeaters.map(({ state, strength }, index) =>
      state === "confirmed" ? 0 : own * base * strength * (others[index] ?? 0),
    ),
    tied,
  };
}

function childSlopes({ combine, children, base }: Parts): number[] {
  switch (combine) {
    case "mean": {
      const total = children.reduce((sum, { weight }) => sum + weight, 0);
      return children.map(({ weight }) => weight / total);
    }
    case "product":
      return productsOfOthers(children.map(({ value }) => value));
    case "doubts": {
      const doubt = children.reduce((sum, { value }) => sum + (1 - value), 0);
      return children.map(() => (doubt <= 1 + TOLERANCE ? 1 : 0));
    }
    case "min":
    case "max":
      return children.map(({ value }) => (Math.abs(value - base) <= TOLERANCE ? 1 : 0));
  }
}

/** From both ends, with no division, since a factor may be 0. */
function productsOfOthers(factors: readonly number[]): number[] {
  let before = 1;
  const products = factors.map((factor) => {
    const product = before;
    before *= factor;
    return product;
  });
  let after = 1;
  for (let index = factors.length - 1; index >= 0; index--) {
    products[index] = (products[index] ?? 0) * after;
    after *= factors[index] ?? 0;
  }
  return products;
}
