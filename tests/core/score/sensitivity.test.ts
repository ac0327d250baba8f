import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { COMBINES, type Combine } from "../../../src/core/model/item.ts";
import { claim, leaf } from "./naive.ts";
import { randomCases } from "./random.ts";
import { checkSlopes } from "./small-rise.ts";

test.each(COMBINES.flatMap((rule) => [false, true].map((reversed) => [rule, reversed] as const)))(
  "with %s as the default, sensitivities agree with a small rise (order reversed: %s)",
  (rule, reversed) => {
    expect(randomCases().reduce((count, specs) => count + checkSlopes(specs, rule, reversed), 0)).toBeGreaterThan(400);
  },
);

test("sensitivities are exact where nearly everything ties and is shared", () => {
  const item = (index: number) =>
    fc
      .tuple(fc.constantFrom<Combine>("min", "max", "mean"), fc.subarray([1, 2, 3, 4], { minLength: 2 }))
      .map(([rule, steps]) => claim(rule, ...steps.map((step) => index + step)));
  let rising = 0;
  for (const claims of fc.sample(fc.tuple(...[0, 1, 2, 3, 4, 5, 6].map(item)), { seed: 5, numRuns: 300 }))
    rising += checkSlopes([...claims, leaf(0.5), leaf(0.5), leaf(0.5), leaf(0.5)], "mean");
  expect(rising).toBeGreaterThan(300);
});
