import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../../../src/core/model/limits.ts";
import { appendYamlItem, removeYamlValue, renameYamlKey, setYamlValue } from "../../../../src/core/syntax/yaml/edit.ts";
import { fullYaml } from "../../../../src/core/syntax/yaml/full.ts";
import { quickYaml } from "../../../../src/core/syntax/yaml/quick.ts";
import { documents } from "./samples.ts";

const FILE = { type: "file", path: "b" };

test.each<[string, (string | number)[], unknown, string]>([
  ["a:   1 # why\nb: 2\n", ["a"], 0.5, "a:   0.5 # why\nb: 2\n"],
  ["a: 1.0\n", ["a"], 1, "a: 1.0\n"],
  ["a: 1\n# end\n", ["b", "c"], "yes", 'a: 1\nb:\n  c: "yes"\n# end\n'],
  ["a:\n    b: 1\nc: 2\n", ["a", "d"], 3, "a:\n    b: 1\n    d: 3\nc: 2\n"],
  ["a: {b: 1}\n", ["a", "c"], "x, y", 'a: {b: 1, c: "x, y"}\n'],
  ["a: # why\nb: 1\n", ["a", "c"], 1, "a: # why\n  c: 1\nb: 1\n"],
  ["a: 1\na: 2\n", ["a"], 3, "a: 1\na: 3\n"],
  ["a: |\n  text\n\nb: 1\n", ["a"], "new", "a: new\n\nb: 1\n"],
  ["a:\n  b: 1\nc: 2\n", ["a"], 0, "a: 0\nc: 2\n"],
  ["a: 1\r\n", ["b"], [1], "a: 1\r\nb:\r\n  - 1\r\n"],
  ["# none yet", ["a"], 1, "# none yet\na: 1\n"],
])("in %j, setting %j to %j", (before, path, value, after) => {
  expect(setYamlValue(before, path, value)).toBe(after);
});

test.each([
  ["r:\n- type: a # why\nz: 1\n", "r:\n- type: a # why\n- type: file\n  path: b\nz: 1\n"],
  ["r: [{type: a}]\n", "r: [{type: a}, {type: file, path: b}]\n"],
  ["r: []\n", "r:\n  - type: file\n    path: b\n"],
  ["r:\n", "r:\n  - type: file\n    path: b\n"],
  ["z: 1\n", "z: 1\nr:\n  - type: file\n    path: b\n"],
])("appending to %j", (before, after) => {
  expect(appendYamlItem(before, ["r"], FILE)).toBe(after);
});

test.each<[string, (string | number)[], string]>([
  ["a: 1\n# about b\nb: 2\na: 3\n", ["a"], "# about b\nb: 2\n"],
  ["a: [1, 2, 3]\n", ["a", 1], "a: [1, 3]\n"],
  ["a: {b: 1, c: 2}\n", ["a", "c"], "a: {b: 1}\n"],
  ["a:\r\n  - 1\r\n  - 2\r\n", ["a", 0], "a:\r\n  - 2\r\n"],
  ["a:\n  b: 1\n", ["a", "b"], "a: {}\n"],
  ["a: 1\n", ["b"], "a: 1\n"],
])("from %j, removing %j", (before, path, after) => {
  expect(removeYamlValue(before, path)).toBe(after);
});

test("a renamed key keeps its place, value and comment", () => {
  const text = "score:\n  old: 0.50 # why\n  other: 1\n";
  expect(renameYamlKey(text, ["score", "old"], "no")).toBe('score:\n  "no": 0.50 # why\n  other: 1\n');
  expect(() => renameYamlKey(text, ["score", "old"], "other")).toThrow("there is already a key other");
});

test("an edit that would change more than was asked is refused", () => {
  expect(() => setYamlValue("a: &x {b: 1}\nc: *x\n", ["a", "b"], 2)).toThrow("would change other values too");
  expect(() => setYamlValue("a: 1\n", ["a", "b"], 2)).toThrow("a is not a map or list");
  expect(() => appendYamlItem("a: 1\n", ["a"], 2)).toThrow("it is not a list");
});

test("everyday frontmatter can be edited in any layout", () => {
  const read = (text: string) => fullYaml({ text, file: "a.md", firstLine: 1 }, DEFAULT_LIMITS) ?? {};
  const everyday = documents.filter((text) => quickYaml(text) !== undefined);
  fc.assert(
    fc.property(
      everyday,
      fc.constantFrom("a", "b", "type"),
      fc.constantFrom<unknown>(1, FILE, [FILE]),
      (text, key, value) => {
        const { [key]: _old, ...others } = read(text) as Record<string, unknown>;
        expect(read(setYamlValue(text, [key], value))).toEqual({ ...others, [key]: value });
        expect(read(removeYamlValue(text, [key]))).toEqual(others);
      },
    ),
    { seed: 4, numRuns: 400 },
  );
});
