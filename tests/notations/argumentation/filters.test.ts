import { expect, test } from "@jest/globals";
import {
  parseConstraints,
  parsePreferences,
  rankByPreferences,
  satisfies,
  unknownArguments,
} from "../../../src/notations/argumentation/filter.ts";
import type { Labelling } from "../../../src/notations/argumentation/framework.ts";
import { errorPlaces, make } from "./small-frameworks.ts";

const framework = make("ab");
const labellings: Labelling[] = [
  ["in", "ou"],
  ["ou", "in"],
  ["un", "un"],
];
const kept = (text: string) => labellings.map(satisfies(framework, parseConstraints(text)));

test("not binds tightest, then and, then or", () => {
  expect(kept("!in(a), in(b)")).toEqual([false, true, false]);
  expect(kept("un(a); in(a), ou(b)")).toEqual([true, false, true]);
  expect(kept('\uFEFF!( in( a ) ; un("b") ) \r\n\r\n!in(z)')).toEqual([false, true, false]);
});

test("any depth of nesting is read", () => {
  expect(kept(`${"!(".repeat(50_001)}in(a)${")".repeat(50_001)}`)).toEqual([false, true, true]);
});

test("each bad line has a position", () => {
  const lines = ["in(a) ou(b)", "", "in(a),", " (in(a)", "out(a)", "in()", "in(a))", "in(a) > in(b)"];
  expect(errorPlaces(() => parseConstraints(lines))).toEqual([
    [1, 7],
    [3, 7],
    [4, 2],
    [5, 1],
    [6, 4],
    [7, 6],
    [8, 7],
  ]);
  expect(errorPlaces(() => parsePreferences("in(a) > in(b) > un(a)"))).toEqual([[1, 15]]);
  expect(unknownArguments(framework, parseConstraints("in(a); in(z)"))).toMatchObject([{ at: { column: 8 } }]);
});

test("preferences rank by unbroken lines, ties in order", () => {
  const ranked = rankByPreferences(framework, labellings, parsePreferences("in(b) > in(a); in(b)\n!in(z)"));
  expect(ranked.map(({ labelling, met }) => [labelling[0], met])).toEqual([
    ["ou", 2],
    ["un", 2],
    ["in", 1],
  ]);
});
