import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { COMBINES, type Combine } from "../../../src/core/model/item.ts";
import { computeScores } from "../../../src/core/score/score.ts";
import { frameworkFromCase } from "../../../src/notations/argumentation/from-case.ts";
import { groundedLabelling } from "../../../src/notations/argumentation/solve/grounded.ts";
import { inputOf, naiveStanding, type Spec } from "../../core/score/naive.ts";
import { randomCase } from "../../core/score/random.ts";

const LABELS: Record<string, string> = { defeated: "ou", "in doubt": "un", confirmed: "in", open: "un" };

function frameworkOf(specs: Spec[], rule?: Combine) {
  const input = inputOf(specs, rule);
  return frameworkFromCase(input, computeScores(input));
}

test.each(COMBINES)("under %s, ou is exactly the defeated claims and un those in doubt", (rule) => {
  const seen = new Set<string>();
  for (const specs of fc.sample(randomCase, { seed: 9, numRuns: 300 })) {
    const framework = frameworkOf(specs, rule);
    const labelling = groundedLabelling(framework);
    const labels = new Map(framework.arguments.map(({ id }, index) => [id, labelling[index]]));
    specs.forEach((_, index) => {
      const { state, standing } = naiveStanding(specs, rule)(index);
      const expected = state ? LABELS[state] : (LABELS[standing!] ?? "in");
      expect(labels.get(`${index}`)).toBe(expected);
      seen.add(state ?? standing!);
    });
  }
  expect([...seen]).toEqual(expect.arrayContaining(["defeated", "in doubt", "upheld", "open", "confirmed"]));
});

test("a defeater enters without its children, and whatever is said against it", () => {
  const framework = frameworkOf([
    { keys: {} },
    { keys: { defeats: ["0"] }, links: [{ to: 2 }] },
    { keys: {} },
    { keys: { defeats: ["1", "2"], confirmed: true } },
  ]);
  expect(framework.arguments.map(({ id }) => id)).toEqual(["0", "2", "1", "3"]);
  expect(framework.supports).toEqual([]);
  expect(groundedLabelling(framework)).toEqual(["un", "ou", "un", "in"]);
});
