import { expect, test } from "@jest/globals";
import {
  distinctSteps,
  ranksOf,
  setsOf,
  stepsOf,
  UNASSIGNED,
  viewOf,
} from "../../../src/notations/argumentation/view.ts";
import { extensions, idsOf, make } from "./small-frameworks.ts";

const framework = make("abcd", "ba cb dc", "", { b: { step: 3, sets: ["x"] }, d: { step: 2, sets: ["y", "x"] } });

test("steps are inherited, or counted when none is given", () => {
  expect(stepsOf(framework)).toEqual([0, 3, 3, 2]);
  expect(distinctSteps(framework)).toEqual([0, 2, 3]);
  expect(stepsOf(make("abc"))).toEqual([1, 2, 3]);
});

test("step and set filters intersect", () => {
  expect(setsOf(framework)).toEqual(["x", "y"]);
  expect(idsOf(viewOf(framework, { step: 2, sets: ["x"] }))).toEqual(["d"]);
  expect(idsOf(viewOf(framework, { sets: [] }))).toEqual([]);
  const view = viewOf(framework, { sets: [UNASSIGNED, "y"] });
  expect([idsOf(view), view.attacks]).toEqual([["a", "c", "d"], [{ from: 2, to: 1 }]]);
});

test("ranks count from the nearest root", () => {
  expect(ranksOf(framework, "bottom")).toEqual([3, 2, 1, 0]);
  expect(ranksOf(framework, "top", { sets: ["x"] })).toEqual([1, 3]);
  const anchored = make("abcde", "ba cb dc", "", { a: { anchor: "top" }, d: { anchor: "top" } });
  expect(ranksOf(anchored, "top")).toEqual([0, 1, 1, 0, undefined]);
});

test("extensions are sorted by declaration, not by name", async () => {
  const sorted = await extensions(make("cba", "cb"), "conflict_free");
  expect(sorted.map((ids) => ids.join(""))).toEqual(["", "c", "ca", "b", "ba", "a"]);
});
