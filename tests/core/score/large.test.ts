import { expect, test } from "@jest/globals";
import { computeScores } from "../../../src/core/score/score.ts";
import { claim, inputOf, leaf } from "./naive.ts";
import { slopesAt } from "./small-rise.ts";

test("a chain 50,000 deep carries its leaf's score to the top", () => {
  const chain = Array.from({ length: 50_000 }, (_, index) => claim("mean", index + 1));
  expect(computeScores(inputOf([...chain, leaf(0.5)])).get("0")!.score).toBe(0.5);
});

test("50,000 children of a product, one of them 0", () => {
  const children = Array.from({ length: 50_000 }, (_, index) => leaf(index === 7 ? 0 : 1));
  const top = { keys: {}, links: children.map((_, index) => ({ to: index + 1 })) };
  expect([...slopesAt([top, ...children], "product").items].filter(([, slope]) => slope > 0)).toEqual([
    ["0", 1],
    ["8", 1],
  ]);
});

test("a ladder of 15,000 tied diamonds", () => {
  const rungs = Array.from({ length: 15_000 }, (_, index) => 3 * index);
  const specs = rungs.flatMap((at) => [claim("min", at + 1, at + 2), claim("mean", at + 3), claim("mean", at + 3)]);
  const { items } = slopesAt([...specs, leaf(0.5)]);
  expect([items.get("44999"), items.get("45000")]).toEqual([0, 1]);
});
