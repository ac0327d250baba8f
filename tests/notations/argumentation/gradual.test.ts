import { expect, test } from "@jest/globals";
import { computeStrengths, type GradualOptions } from "../../../src/notations/argumentation/gradual/index.ts";
import { make } from "./small-frameworks.ts";

test.each<[GradualOptions, number]>([
  [{ semantics: "eul" }, 1 - 0.75 / (1 + 0.5 * Math.exp(-0.5))],
  [{ semantics: "dfq" }, 0.375],
  [{ semantics: "qen" }, 0.4],
  [{ semantics: "mlp" }, 1 / (1 + Math.exp(0.5))],
  [{ semantics: "drl", gamma: 0.5 }, 0.375],
  [{ semantics: "drl", aggregation: "deltamax" }, 0.375],
  [{ semantics: "drl", aggregation: "max" }, 0.5 - 1 / 12],
  [{ semantics: "drl", aggregation: "product" }, 0.375],
  [{ semantics: "ddr" }, 0.25],
])("two attackers and a supporter, all at 0.5: %j", (options, expected) => {
  const half = { weight: 0.5 };
  const result = computeStrengths(make("abcd", "ba ca", "da", { a: half, b: half, c: half, d: half }), options);
  expect(result.converged && result.strengths[0]).toBeCloseTo(expected, 9);
});

test.each(["eul", "mlp"])("%s survives a thousand supporters of a weight of 0", (semantics) => {
  const all = Array.from({ length: 1001 }, (_, at) => ({ id: String(at), weight: Math.sign(at) }));
  const supports = all.slice(1).map((_, at) => ({ from: at + 1, to: 0 }));
  const result = computeStrengths({ arguments: all, attacks: [], supports }, { semantics });
  expect(result.converged && result.strengths[0]).toBe(0);
});

test("a cycle converges, or names what still moves", () => {
  const damped = computeStrengths(make("a", "aa", "", { a: { weight: 0.5 } }), { semantics: "dfq" });
  expect(damped.converged && damped.strengths[0]).toBeCloseTo(1 / 3, 8);
  const swinging = make("abc", "ab ba");
  expect(computeStrengths(swinging, { semantics: "dfq" })).toMatchObject({ rounds: 10_000, moving: ["a", "b"] });
  expect(computeStrengths(swinging, { semantics: "dfq", deadline: () => true })).toMatchObject({ outOfTime: true });
});

test.each([{ aggregation: "mean" }, { gamma: 2 }, { epsilon: NaN }, { semantics: "x" }])("refuses %j", (options) => {
  expect(() => computeStrengths(make("a"), { semantics: "drl", ...options })).toThrow(/cannot be|There is no/);
});
