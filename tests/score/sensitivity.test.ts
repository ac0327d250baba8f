import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { COMBINES, type Combine } from "../../src/model/item.ts";
import { computeScores } from "../../src/score/score.ts";
import { sensitivity } from "../../src/score/sensitivity.ts";
import { claim, inputOf, leaf, naive, near, randomCase, type Spec } from "./naive.ts";

const RISE = 1e-8;

function slopesAt(specs: Spec[], rule: Combine = "mean", reversed = false) {
  const input = inputOf(specs, rule, reversed);
  return sensitivity(input, computeScores(input), "0");
}

/** Returns how many were above 0. */
function checkSlopes(specs: Spec[], rule: Combine, reversed = false) {
  const { items, links } = slopesAt(specs, rule, reversed);
  const found = new Map([...items, ...Array.from(links, ([l, slope]) => [`${l.parent}>${l.child}`, slope] as const)]);
  const before = naive(specs, rule)(0);
  for (const key of specs.flatMap(({ links = [] }, index) => [
    `${index}`,
    ...links.map(({ to }) => `${index}>${to}`),
  ])) {
    const after = naive(specs, rule, "score", { [key]: RISE })(0);
    near(found.get(key) ?? 0, (after - before) / RISE, specs, `the sensitivity to ${key}`, 1e-5);
  }
  return [...found.values()].filter((slope) => slope > 0).length;
}

let sampled: Spec[][] | undefined;

test.each(COMBINES.flatMap((rule) => [false, true].map((reversed) => [rule, reversed] as const)))(
  "with %s as the default, sensitivities agree with a small rise (order reversed: %s)",
  (rule, reversed) => {
    sampled ??= fc.sample(randomCase, { seed: 5, numRuns: 200 });
    expect(sampled.reduce((count, specs) => count + checkSlopes(specs, rule, reversed), 0)).toBeGreaterThan(400);
  },
);

test("sensitivities are exact where nearly everything ties and is shared", () => {
  const item = (index: number) =>
    fc
      .tuple(fc.constantFrom<Combine>("min", "max", "mean"), fc.subarray([1, 2, 3, 4], { minLength: 2 }))
      .map(([rule, steps]) => claim(rule, ...steps.map((step) => index + step)));
  for (const claims of fc.sample(fc.tuple(...[0, 1, 2, 3, 4, 5, 6].map(item)), { seed: 5, numRuns: 300 }))
    checkSlopes([...claims, leaf(0.5), leaf(0.5), leaf(0.5), leaf(0.5)], "mean");
});
