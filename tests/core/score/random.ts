import fc from "fast-check";
import { COMBINES, type Item } from "../../../src/core/model/item.ts";
import type { Spec } from "./naive.ts";

const SIZE = 8;
const sometimes = <T>(value: fc.Arbitrary<T>, oneIn: number) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary: value, weight: 1 });
const yes = fc.constant(true);

function specAt(index: number, fraction: fc.Arbitrary<number>, weight: fc.Arbitrary<number>): fc.Arbitrary<Spec> {
  const judgement = fc.oneof(fraction, fc.record({ a: fraction, b: fraction }));
  const all = [...Array(SIZE).keys()];
  const link = (to: number) =>
    fc.record({ to: fc.constant(to), weight: sometimes(weight, 3), suspect: sometimes(yes, 15) });
  const later = index < SIZE - 3 ? all.slice(index + 1) : [];
  return fc.record({
    unreviewed: sometimes(yes, 20),
    validated: sometimes(
      fraction.map((score) => ({ score, bounds: [score / 2, 1] as [number, number] })),
      4,
    ),
    links: fc
      .subarray(later, { minLength: index === 0 ? 2 : 0, maxLength: Math.min(3, later.length) })
      .chain((ends) => fc.tuple(...ends.map(link))),
    keys: fc.record({
      references: fc.constantFrom([], ...Array<Item["references"]>(9).fill([{ type: "file" }])),
      score: judgement,
      bounds: sometimes(fc.constant([0, 1] as const), 6),
      completeness: sometimes(judgement, 8),
      combine: sometimes(fc.constantFrom(...COMBINES), 3),
      defeats: sometimes(fc.subarray(all.slice(0, index).map(String), { maxLength: Math.min(2, index) }), 4),
      strength: fc.constantFrom(0.25, 0.5, 1),
      accepted: sometimes(fc.constant("Rare."), 3),
      confirmed: sometimes(yes, 8),
      waived: sometimes(fc.constant("Not met."), 40),
    }),
  });
}

const caseOf = (fraction: fc.Arbitrary<number>, weight: fc.Arbitrary<number>) =>
  fc.tuple(...[...Array(SIZE).keys()].map((index) => specAt(index, fraction, weight)));

/** Few values, all exact in binary, so that ties, zeros and clamps are common. */
export const randomCase = caseOf(fc.constantFrom(0, 0.25, 0.5, 0.5, 0.5, 0.75, 0.75, 1, 1), fc.constantFrom(0.5, 2, 3));

/** Values that must be rounded, and weights from both ends of their range. */
const unevenCase = caseOf(
  fc.integer({ min: 500, max: 997 }).map((share) => share / 997),
  fc.constantFrom(1e-12, 0.1, 1 / 3, 7, 1e12),
);

/** Drawn at first use, so that a test that needs none does not wait for them. */
function sampled(arbitrary: fc.Arbitrary<Spec[]>, seed: number, numRuns: number) {
  let cases: Spec[][] | undefined;
  return () => (cases ??= fc.sample(arbitrary, { seed, numRuns }));
}

export const randomCases = sampled(randomCase, 5, 200);
export const unevenCases = sampled(unevenCase, 7, 16);
