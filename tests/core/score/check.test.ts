import { expect, test } from "@jest/globals";
import { checkScoring } from "../../../src/core/score/check.ts";
import { computeScores } from "../../../src/core/score/score.ts";
import { claim, inputOf, leaf, type Spec } from "./naive.ts";

/** It starts on line 2 of each item's file. */
const frontmatter = "note: x\nbounds:\ndefeats:\naccepted:\n";
const caseOf = (specs: Spec[]) => inputOf(specs.map((spec) => ({ ...spec, keys: { ...spec.keys, frontmatter } })));
const prose = leaf(1, { normative: false });

test.each<[string, Spec[], string, string, string]>([
  ...[0, -1, NaN, Infinity, 1e308].map((weight): [string, Spec[], string, string, string] => [
    "bad-weight",
    [{ keys: {}, links: [{ to: 1, weight }] }, leaf(1)],
    "graph.dot:7",
    `0 -> 1 is "${weight}", and must be a number above 0`,
    "delete it",
  ]),
  ["bad-bounds", [leaf(1, { score: 0.5, bounds: [0.6, 1] })], "0.md:3", "do not enclose its score, 0.5", "widen"],
  ["bad-bounds", [leaf(1, { score: 0.5 + 1e-9, bounds: [0, 0.5] })], "0.md:3", "do not enclose", "widen"],
  ["bad-bounds", [leaf(1, { bounds: [0.6, 1] })], "0.md:3", "no expert score", "add a score"],
  ["bad-defeats", [leaf(1, { defeats: ["Z-999", "Z-999"] })], "0.md:4", "not in graph.dot", "name an item"],
  ["bad-defeats", [leaf(1, { defeats: ["1x"] }), leaf(1)], "0.md:4", "not in graph.dot", "did you mean 1?"],
  ["bad-defeats", [leaf(1, { defeats: ["1"] }), prose], "0.md:4", "has no score", "name a normative item"],
  [
    "bad-defeats",
    [leaf(1, { defeats: ["1"], normative: false }), leaf(1)],
    "0.md:4",
    "would not count",
    "normative: true",
  ],
  [
    "accepted-without-strength",
    [leaf(1, { defeats: ["1"], accepted: "Rare." }), leaf(1)],
    "0.md:5",
    "no strength",
    "add strength",
  ],
  [
    "defeats-cycle",
    [leaf(1, { defeats: ["0"] })],
    "0.md:4",
    "0 defeats 0, which closes a cycle: 0 -> 0",
    "remove a link",
  ],
  [
    "defeats-cycle",
    [{ keys: { defeats: ["2"] }, links: [{ to: 1 }] }, claim("mean", 2), leaf(1)],
    "0.md:4",
    "0 defeats 2, which closes a cycle: 2 -> 0 -> 1 -> 2",
    "remove a link",
  ],
])("%s is refused (%#)", (code, specs, place, words, nextStep) => {
  const [file, line] = place.split(":");
  expect(checkScoring(caseOf(specs))).toEqual([
    {
      code,
      severity: "error",
      item: "0",
      at: { file, line: Number(line) },
      message: expect.stringContaining(words),
      nextStep: expect.stringContaining(nextStep),
    },
  ]);
  expect(() => computeScores(caseOf(specs))).toThrow(words);
});

test("a cycle is laid at its defeater's door, wherever the search enters it", () => {
  const specs = [
    leaf(1, { defeats: ["1"] }),
    claim("mean", 2),
    leaf(1),
    { keys: { defeats: ["2"] }, links: [{ to: 1 }] },
  ];
  expect(checkScoring(caseOf(specs))).toMatchObject([{ item: "3", message: expect.stringMatching(/^3 defeats 2, /) }]);
});

test.each<[string, Spec[]]>([
  ["a mean that is rounded just below its bounds", [leaf(1, { score: 0.7 + 0.1, bounds: [0.8, 0.8] })]],
  ["a mean that is rounded just above its bounds", [leaf(1, { score: { a: 0.1, b: 0.2 }, bounds: [0.15, 0.15] })]],
  ["prose with an empty list of doubts", [leaf(1, { normative: false, defeats: [] })]],
  ["a cycle of links, which is the graph's fault", [claim("mean", 1), claim("mean", 0), leaf(1, { defeats: ["0"] })]],
])("%s is no fault of scoring", (_, specs) => {
  expect(checkScoring(caseOf(specs))).toEqual([]);
});

test("a claim that was not read is not taken for prose", () => {
  const input = caseOf([leaf(1, { defeats: ["1"] }), leaf(1)]);
  expect(checkScoring({ ...input, items: new Map([...input.items].slice(0, 1)) })).toEqual([]);
});

test("only the first 20 unknown names get a suggestion", () => {
  const faults = checkScoring(caseOf(Array.from({ length: 22 }, () => leaf(1, { defeats: ["1x"] }))));
  expect(faults.map(({ nextStep }) => nextStep.startsWith("did you mean"))).toEqual([
    ...Array(20).fill(true),
    false,
    false,
  ]);
});
