import { expect, test } from "@jest/globals";
import { decide } from "../../../src/notations/argumentation/decisions.ts";
import type { Decision } from "../../../src/notations/argumentation/framework.ts";
import { make, reasonerOf } from "./small-frameworks.ts";

test.each([
  ["ab ba", "a", [true, false, false]],
  ["ab", "a", [true, true, false]],
  ["ab", "b", [false, false, true]],
  ["bb", "a", [false, false, true]],
  ["ab", "hidden", [false, false, true]],
])("stable decisions with attacks %s about %s", async (attacks, criterion, expected) => {
  const framework = make("ab", attacks);
  const answers = [];
  for (const quantifier of ["some", "all", "none"] as const) {
    const decision: Decision = { question: "?", criterion, quantifier, semantics: "stable" };
    const { answer, sentence } = await decide(decision, framework, reasonerOf(framework));
    expect(sentence).toContain(`"${criterion}"`);
    expect(sentence).toContain("stable extension");
    answers.push(answer);
  }
  expect(answers).toEqual(expected);
});
