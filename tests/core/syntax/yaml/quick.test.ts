import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../../../src/core/model/limits.ts";
import { fullYaml } from "../../../../src/core/syntax/yaml/full.ts";
import { quickYaml } from "../../../../src/core/syntax/yaml/quick.ts";
import { describeCorpus } from "../../../support/corpus.ts";
import { corpusFrontmatter } from "./corpus.ts";
import { damagedDocuments, documents } from "./samples.ts";

/** Whether the quick reader took the text. If it did, the full one must give the same, keys in the same order. */
function agrees(text: string) {
  const quick = quickYaml(text);
  if (quick === undefined) return false;
  const full = fullYaml({ text, file: "a.md", firstLine: 1 }, DEFAULT_LIMITS);
  expect(quick).toEqual(full);
  expect(JSON.stringify(quick)).toBe(JSON.stringify(full));
  return true;
}

test.each([
  ["frontmatter", documents, 1000],
  ["damaged frontmatter", damagedDocuments, 400],
])("the quick reader agrees with the full one on generated %s", (_, texts, fewest) => {
  let taken = 0;
  fc.assert(
    fc.property(texts, (text) => void (taken += Number(agrees(text)))),
    { seed: 1, numRuns: 3000 },
  );
  expect(taken).toBeGreaterThan(fewest);
});

test.each([
  "level: 1.1\nnormative: true\n",
  'references:\n- type: file\n  path: "a b.txt" # why\nscore:\n    tester: 0.9\n',
  "evidence:\n  type: check\n  configuration: {paths: [a, b], limit: 1.0}\n",
])("the quick reader takes %j", (text) => {
  expect(agrees(text)).toBe(true);
});

describeCorpus("on real frontmatter", () => {
  test("the quick reader agrees, and declines under 1 in 100", () => {
    const texts = corpusFrontmatter();
    expect(texts.length).toBeGreaterThan(450);
    const declined = texts.filter((text) => !agrees(text));
    expect(declined.slice(Math.floor(texts.length / 100))).toEqual([]);
  });
});
