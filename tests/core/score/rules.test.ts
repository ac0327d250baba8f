import { expect, test } from "@jest/globals";
import type { Combine } from "../../../src/core/model/item.ts";
import { parseWeight } from "../../../src/core/score/combine.ts";
import { defeatersAgainst, restsOn } from "../../../src/core/score/defeaters.ts";
import { partsOf } from "../../../src/core/score/parts.ts";
import { computeScores, type ScoreInput } from "../../../src/core/score/score.ts";
import { claim, inputOf, leaf, type Spec } from "./naive.ts";

const DERIVED = "Derived from supporting Statements";
const CITED = { references: [{ type: "file" }] };
const scoresOf = (specs: Spec[], more: Partial<ScoreInput> = {}) => computeScores({ ...inputOf(specs), ...more });
const top = (specs: Spec[], more?: Partial<ScoreInput>) => scoresOf(specs, more).get("0")!;
const about = (value: number) => expect.closeTo(value, 12);
const unreviewed = (spec: Spec): Spec => ({ ...spec, unreviewed: true });
const doubt = (score: number, keys: Spec["keys"] = {}, of = 0) => leaf(score, { defeats: [`${of}`], ...keys });

test.each<[Spec["keys"] & { validated?: number }, number, string]>([
  [{}, 0, "Missing"],
  [CITED, 0, "Missing"],
  [{ score: 0.9 }, 0, "Missing"],
  [{ ...CITED, score: {} }, 0, "Missing"],
  [{ ...CITED, score: { a: 1, b: 0.5 } }, 0.75, "SME with References"],
  [{ ...CITED, score: 0.5, completeness: 0.5 }, 0.25, "SME with References"],
  [{ validated: 0.5 }, 0.5, "Validator"],
  [{ ...CITED, validated: 0.5 }, 0.5, "Validator with References"],
  [{ score: 0, validated: 1 }, 0, "SME with Validator"],
  [{ ...CITED, score: 0.5, validated: 0.5 }, 0.25, "SME with References and Validator"],
])("the leaf %j scores %d", ({ validated, ...keys }, score, origin) => {
  expect(top([validated === undefined ? { keys } : leaf(validated, keys)])).toMatchObject({ score, origin });
});

test.each<[Combine, number]>([
  ["mean", 0.733],
  ["product", 0.36],
  ["doubts", 0.2],
  ["min", 0.5],
  ["max", 0.9],
])("the manual's example of %s gives %d", (rule, score) => {
  const specs = [claim(rule, 1, 2, 3), leaf(0.9), leaf(0.8), leaf(0.5)];
  expect(computeScores(inputOf(specs)).get("0")!.score).toBeCloseTo(score, 3);
});

test("a weight is a child's share in the mean", () => {
  const links = [{ to: 1, weight: 2 }, { to: 2 }, { to: 3 }];
  expect(top([{ keys: {}, links }, leaf(0.9), leaf(0.8), leaf(0.5)]).score).toEqual(about(0.775));
});

test.each<[string, number | undefined]>([
  ["1e-12", 1e-12],
  ["1E+12", 1e12],
  [" +12.50 ", 12.5],
  [".25", 0.25],
  ["3.", 3],
  ...["9e-13", "1.1e12", "", "0x10", "1,5", "2 kg", "\t2", "2\n"].map((text): [string, undefined] => [text, undefined]),
])("the weight %j is %s", (written, weight) => {
  expect(parseWeight(written)).toBe(weight);
});

test("doubts that add up to 1 leave exactly 0, though their sum is rounded", () => {
  const tenths = Array.from({ length: 10 }, (_, index) => index + 1);
  expect(top([claim("doubts", ...tenths), ...tenths.map(() => leaf(0.9))])).toMatchObject({
    score: 0,
    standing: "unsupported",
  });
  expect(top([claim("doubts", 1), leaf(2 ** -40)]).score).toBe(2 ** -40);
});

test("bounds go up by the same rule as the score", () => {
  const experts = { keys: { ...CITED, score: { safety: 0.9, test: 0.7 } } };
  expect(top([claim("product", 1, 2), experts, leaf(0.5)])).toMatchObject({
    low: about(0.35),
    score: about(0.4),
    high: about(0.45),
  });
  const keys = { score: 0.5, bounds: [0.25, 1] as const, completeness: { a: 0.25, b: 0.75 } };
  expect(top([{ keys, validated: { score: 0.5, bounds: [0.25, 0.75] } }])).toMatchObject({
    low: 1 / 64,
    score: 1 / 8,
    high: 9 / 16,
  });
});

test.each<[string, Spec, number, string]>([
  ["confirmed", doubt(1, { confirmed: true }), 0, "defeated"],
  ["confirmed", unreviewed(doubt(1, { confirmed: true })), 0, "defeated"],
  ["answered", doubt(0.9), 0.76, "upheld"],
  ["accepted", doubt(0, { accepted: "Rare." }), 0.4, "upheld"],
  ["open", unreviewed(doubt(1, { accepted: "Rare." })), 0.4, "in doubt"],
  ["open", doubt(0.6), 0.64, "in doubt"],
  ["open", doubt(0.6, { defeats: ["0", "0"] }), 0.64, "in doubt"],
])("a defeater of strength 0.5 against a claim of 0.8 is %s (%#)", (state, defeater, score, standing) => {
  const scores = scoresOf([leaf(0.8), { ...defeater, keys: { ...defeater.keys, strength: 0.5 } }]);
  expect([scores.get("0"), scores.get("1")]).toMatchObject([{ score: about(score), standing }, { state }]);
});

test("each of several defeaters multiplies its claim", () => {
  expect(top([leaf(1), doubt(0.5), doubt(0.25), doubt(0.5)]).score).toBe(1 / 16);
});

test.each([
  [0.7 + 0.1, 0.8, "answered"],
  [0.8 - 1e-9, 0.8, "open"],
  [0, 0, "open"],
])("a defeater of %d, where %d answers one, is %s", (score, answered, state) => {
  expect(scoresOf([leaf(1), doubt(score)], { answered }).get("1")!.state).toBe(state);
});

test.each<[string, string, Spec[]]>([
  ["upheld", "sound children", [claim("mean", 1, 2), leaf(1), leaf(0.1)]],
  ["unsupported", "one dead child", [claim("mean", 1, 2), leaf(1), leaf(0)]],
  ["unsupported", "a suspect link", [{ keys: {}, links: [{ to: 1, suspect: true }, { to: 2 }] }, leaf(1), leaf(1)]],
  ["unsupported", "no review", [unreviewed(leaf(1))]],
  ["in doubt", "a doubted and a dead child", [claim("mean", 1, 2), leaf(1), leaf(0), doubt(0.5, {}, 1)]],
  ["in doubt", "no review, and a doubted child", [unreviewed(claim("mean", 1)), leaf(1), doubt(0.5, {}, 1)]],
  [
    "defeated",
    "a doubt, and a defeated child",
    [claim("mean", 1), leaf(1), doubt(0.5), doubt(1, { confirmed: true }, 1)],
  ],
  ["upheld", "max, and one defeated child", [claim("max", 1, 2), leaf(1), leaf(1), doubt(1, { confirmed: true }, 2)]],
  ["defeated", "max, and no other child", [claim("max", 1), leaf(1), doubt(1, { confirmed: true }, 1)]],
])("a claim is %s with %s", (standing, _, specs) => {
  expect(top(specs).standing).toBe(standing);
});

test.each<[string, string, Spec[]]>([
  [DERIVED, "one scored child", [claim("mean", 1, 2), leaf(1), { keys: {} }]],
  [DERIVED, "a child measured as 0", [claim("mean", 1), leaf(0)]],
  ["Missing", "nothing scored beneath", [claim("mean", 1), { keys: {} }]],
  ["Missing", "only a suspect link", [{ keys: {}, links: [{ to: 1, suspect: true }] }, leaf(1)]],
  ["Missing", "no review", [unreviewed(claim("mean", 1)), leaf(1), doubt(1)]],
])("the origin is %s with %s", (origin, _, specs) => {
  expect(top(specs).origin).toBe(origin);
});

test("a waived need scores 0", () => {
  expect(top([leaf(1, { waived: "Not met." })])).toMatchObject({ low: 0, score: 0, high: 0, standing: "unsupported" });
});

test("an assumed score holds whatever the item's review", () => {
  const scores = scoresOf([claim("mean", 1), unreviewed(leaf(1))], { assume: new Map([["1", 0.5]]) });
  const assumed = { low: 0.5, score: 0.5, high: 0.5, standing: "upheld" };
  expect([...scores.values()]).toMatchObject([{ ...assumed, origin: DERIVED }, assumed]);
});

test("a faulty case that is scored all the same gains nothing by its faults", () => {
  const links = [{ to: 1, weight: -1 }, { to: 2 }, { to: 8 }, { to: 9 }];
  const specs = [{ keys: {}, links }, leaf(0), leaf(1), doubt(1, { normative: false, strength: 0.5 })];
  const input = { ...inputOf(specs), lenient: true };
  const scores = computeScores(input);
  expect(scores.get("0")).toMatchObject({ score: 0.125, standing: "in doubt" });
  expect(partsOf(input, scores, "0")).toMatchObject({
    base: 0.25,
    defeaters: [{ state: "open", score: 0, factor: 0.5 }],
  });
});

test("a node whose item was not read has no score", () => {
  const input = inputOf([leaf(1), leaf(1)]);
  expect([...computeScores({ ...input, items: new Map([...input.items].slice(1)) }).keys()]).toEqual(["1"]);
});

test("an item rests on its children and defeaters, and only a defeater has a state", () => {
  const input = inputOf([claim("mean", 1), leaf(1, { defeats: [] }), doubt(1)]);
  expect(["0", "1"].map(restsOn(input))).toEqual([["1", "2"], []]);
  expect(Array.from(computeScores(input).values(), ({ state }) => state)).toEqual([undefined, undefined, "answered"]);
});

test("the defeaters of one set of items are worked out once", () => {
  const { items } = inputOf([leaf(1), doubt(1)]);
  expect(defeatersAgainst(items)).toBe(defeatersAgainst(items));
});

test("the parts of a score are those of its sum", () => {
  const links = [
    { to: 1, weight: 3 },
    { to: 2, suspect: true },
  ];
  const input = inputOf([
    { ...leaf(1, { score: 1, completeness: 0.5 }), links },
    leaf(0.5, { score: 0.5 }),
    unreviewed(leaf(1, { waived: "Not met.", combine: "min" })),
    doubt(0.5, { strength: 0.5 }),
    doubt(1),
    { keys: { normative: false } },
  ]);
  const parts = (name: string, more = {}) => partsOf({ ...input, ...more }, computeScores(input), name);
  expect(parts("0")).toEqual({
    reviewed: true,
    waived: false,
    assumed: false,
    combine: "mean",
    children: [
      { link: input.graph.links[0], sound: true, weight: 3, value: 0.25 },
      { link: input.graph.links[1], sound: false, weight: 1, value: 0 },
    ],
    base: 3 / 16,
    completeness: 0.5,
    defeaters: [
      { name: "3", state: "open", strength: 0.5, score: 0.5, factor: 0.75 },
      { name: "4", state: "answered", strength: 1, score: 1, factor: 1 },
    ],
  });
  expect(parts("1")).toMatchObject({ experts: 0.5, validators: 0.5, base: 0.25, completeness: 1, defeaters: [] });
  expect(parts("2", { assume: new Map([["2", 1]]) })).toMatchObject({
    reviewed: false,
    waived: true,
    assumed: true,
    combine: "min",
  });
  expect([parts("5"), parts("9")]).toStrictEqual([undefined, undefined]);
});
