// What the fuzzer once found, with the right result. Inputs that took too long are in each target's `long`.
import { expect, test } from "@jest/globals";
import { parseLock } from "../../src/case/evidence/remote/lock.ts";
import { removeYamlValue, renameYamlKey } from "../../src/core/syntax/yaml/edit.ts";
import { readFramework, writeFramework } from "../../src/notations/argumentation/formats/index.ts";
import { wrapToColumns } from "../../src/notations/draw/text.ts";
import { markedLines, parseSpans } from "../../src/notations/gsn/draw/markup.ts";

test.each([
  ["a.yaml", `arguments:\n  a: ${"[".repeat(90_000)}`, 2],
  ["a.json", `{"graph": {"nodes": ${"[".repeat(20_000)}${"]".repeat(20_000)}}}`, 1],
])("deep nesting in %s is refused as such", async (file, text, line) => {
  await expect(readFramework(text, file)).rejects.toMatchObject({
    diagnostics: [{ message: "the nesting of this YAML is over the limit of 100", at: { file, line } }],
  });
});

test("a name that starts with a wide space is written so that it can be read", async () => {
  const framework = { arguments: [{ id: "\u3000a" }], attacks: [], supports: [] };
  const { text } = await writeFramework(framework, "yaml");
  expect((await readFramework(text, "a.yaml")).framework).toEqual(framework);
});

test("of very many faults against a schema, the first hundred are given", async () => {
  const text = `version: 1\nreferences:\n${"- 1\n".repeat(500)}`;
  const diagnostics = Array.from({ length: 100 }, (_, index) => ({ at: { line: index + 3 } }));
  await expect(parseLock(text)).rejects.toMatchObject({ diagnostics });
});

test("emphasis spans up to a thousand characters, and a longer one stays as typed", () => {
  const most = "a".repeat(1000);
  expect(parseSpans(`*${most}*`)).toEqual([{ text: most, emphasis: "bold" }]);
  expect(parseSpans(`*${most}a*`)).toEqual([{ text: `*${most}a*` }]);
});

test("each wrapped line takes its part of each span", () => {
  expect(markedLines("a *b c* _d_ e", { width: 2 }).map(({ spans }) => spans)).toEqual([
    [{ text: "a " }, { text: "b", emphasis: "bold" }],
    [{ text: "c", emphasis: "bold" }, { text: " " }, { text: "d", emphasis: "italic" }],
    [{ text: "e" }],
  ]);
});

test("a long word is split only between whole characters", () => {
  const characters = Array.from(
    { length: 900 },
    (_, index) => ["e\u0301", "👩🏽‍🔬", "🇯🇵", "a"][((index * index) % 7) % 4] ?? "",
  );
  expect(wrapToColumns(characters.join(""), 1)).toEqual(characters);
});

test("an edit that cannot be made does not call the file invalid", () => {
  expect(() => removeYamlValue("a: 1\n&x b: 2\nc: 3\n", ["b"])).toThrow(/^cannot change b: after the edit/);
});

test("every repeat of a key is edited, and an empty key does not make the edit endless", () => {
  expect(removeYamlValue("a: 1\nb: 2\na: 3\n", ["a"])).toBe("b: 2\n");
  expect(removeYamlValue("x: {b: 1, a: 2, a: 3}\n", ["x", "a"])).toBe("x: {b: 1}\n");
  expect(renameYamlKey("a: 1\nb: 2\na: 3\n", ["a"], "long")).toBe("long: 1\nb: 2\nlong: 3\n");
  expect(() => removeYamlValue("a: 1\n? ", ["null"])).toThrow(/^cannot change null/);
});
