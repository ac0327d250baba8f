import { createHash } from "node:crypto";
import { expect, test } from "@jest/globals";
import type { Combine } from "../../../src/core/model/item.ts";
import { partsOf } from "../../../src/core/score/parts.ts";
import { computeScores } from "../../../src/core/score/score.ts";
import { sensitivity } from "../../../src/core/score/sensitivity.ts";
import { slopesOf } from "../../../src/core/score/slopes.ts";
import { claim, inputOf, leaf, type Spec } from "./naive.ts";
import { checkSlopes, slopesAt } from "./small-rise.ts";

const half = leaf(0.5);
const over = (...links: NonNullable<Spec["links"]>): Spec => ({ keys: {}, links });
const doubt = (score: number, keys: Spec["keys"] = {}) => leaf(score, { defeats: ["0"], ...keys });

test.each<[string, Spec[], number[]]>([
  ["a weighted mean", [over({ to: 1, weight: 3 }, { to: 2 }), half, half], [0.75, 0.25]],
  ["a suspect link", [over({ to: 1, suspect: true }, { to: 2 }), half, half], [0, 0.5]],
  ["a product", [claim("product", 1, 2, 3), leaf(0.9), leaf(0.8), half], [0.4, 0.45, 0.72]],
  ["a product of ones", [claim("product", 1, 2), leaf(1), leaf(1)], [1, 1]],
  ["doubts below 1", [claim("doubts", 1, 2), leaf(0.75), leaf(0.75)], [1, 1]],
  ["doubts of just 1", [claim("doubts", 1, 2), half, half], [1, 1]],
  ["doubts above 1", [claim("doubts", 1, 2), half, leaf(0.25)], [0, 0]],
  ["min", [claim("min", 1, 2), half, leaf(0.75)], [1, 0]],
  ["max", [claim("max", 1, 2), half, leaf(0.75)], [0, 1]],
  ["a tied min", [claim("min", 1, 2), leaf(0.7 + 0.1), leaf(0.8)], [0, 0]],
  ["a tied max", [claim("max", 1, 2), half, half], [1, 1]],
  ["a min of shared evidence", [claim("min", 1, 2), claim("mean", 3), claim("mean", 3, 4), half, half], [0, 0, 0.5, 0]],
  ["a max of shared evidence", [claim("max", 1, 2), claim("mean", 3), claim("mean", 3, 4), half, half], [1, 1, 1, 0.5]],
  ["doubts of shared evidence", [claim("doubts", 1, 2), claim("mean", 2), leaf(0.75)], [1, 2]],
  [
    "a min of shared evidence that a stronger child has too",
    [claim("min", 1, 2, 3), claim("mean", 4), claim("mean", 4), claim("mean", 4, 5), half, leaf(1)],
    [0, 0, 0, 1, 0],
  ],
  ["one child and one defeater", [claim("mean", 1), half, doubt(0.25)], [0.25, 0.5]],
  ["a mean of shared evidence", [claim("mean", 1, 2), claim("mean", 2), half], [0.5, 1]],
  ["completeness", [{ ...claim("mean", 1), keys: { completeness: 0.25 } }, half], [0.25]],
  ["no review", [{ ...claim("mean", 1), unreviewed: true }, half], [0]],
  ["a waiver", [{ ...claim("mean", 1), keys: { waived: "Not met." } }, half], [0]],
  // 0.8 × 0.5 × (1 − 0.5 × (1 − 0.5)) × 0.25
  [
    "defeaters",
    [{ ...claim("mean", 1), keys: { completeness: 0.8 } }, half, doubt(0.5, { strength: 0.5 }), doubt(0.25)],
    [0.15, 0.05, 0.3],
  ],
  ["a defeater of a leaf", [half, doubt(0.5)], [0.5]],
  ["a confirmed defeater", [half, doubt(0.5, { confirmed: true })], [0]],
])("the sensitivities under %s", (_, specs, slopes) => {
  const { items } = slopesAt(specs);
  expect(specs.map((_, index) => items.get(`${index}`))).toEqual([1, ...slopes].map((n) => expect.closeTo(n, 12)));
  checkSlopes(specs, "mean");
});

test("there is one slope for each child and each defeater", () => {
  const input = inputOf([claim("mean", 1, 2), half, half]);
  expect(slopesOf(partsOf(input, computeScores(input), "0")!)).toEqual({
    children: [0.5, 0.5],
    defeaters: [],
    tied: 0,
  });
});

test("nothing beneath an assumed score moves it, and prose has no sensitivity", () => {
  const specs = [claim("mean", 1, 2), half, leaf(1, { normative: false })];
  const input = { ...inputOf(specs), assume: new Map([["0", 0.5]]) };
  expect(sensitivity(input, computeScores(input), "0").order).toMatchObject([
    { name: "0", index: 0, sensitivity: 1, links: [0, 0], children: [{ name: "1" }, undefined] },
    { name: "1", index: 1, sensitivity: 0, links: [], children: [] },
  ]);
});

test("prose takes its share of a mean, and passes nothing on", () => {
  const { items, links } = slopesAt([claim("mean", 1, 2), half, leaf(1, { normative: false })]);
  expect(Object.fromEntries(items)).toEqual({ 0: 1, 1: 0.5 });
  expect([...links.values()]).toEqual([0.5, 0.5]);
});

test("in a web of ties, every sensitivity is that of a small rise", () => {
  const rules: Combine[] = ["min", "max", "mean"];
  let moving = 0;
  for (let seed = 0; seed < 25; seed++) {
    const bytes = createHash("sha256").update(`${seed}`).digest();
    const claims = Array.from({ length: 10 }, (_, at) => {
      const steps = [1, 2, 3, 4, 5, 6].filter((step) => step === 1 + (at % 3) || (bytes[at]! >> step) & 1);
      return claim(rules[bytes[10 + at]! % 3]!, ...steps.map((step) => at + step));
    });
    moving += checkSlopes([...claims, ...Array<Spec>(6).fill(half)], "mean");
  }
  expect(moving).toBeGreaterThan(100);
});
