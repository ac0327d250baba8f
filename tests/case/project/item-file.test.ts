import { describe, expect, test } from "@jest/globals";
import { editFrontmatter, newItemFile, replaceText } from "../../../src/case/project/item-edit.ts";
import { parseItem } from "../../../src/case/project/item-file.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { setYamlValue } from "../../../src/core/syntax/yaml/edit.ts";
import { faultsOf } from "../../support/faults.ts";

const parse = async (file: string | Uint8Array) => parseItem("A-1", "A-1.md", Buffer.from(file), DEFAULT_LIMITS);
const withKeys = (yaml: string) => `---\n${yaml}\n---\n\nText.\n`;

describe("reading an item", () => {
  test.each<[string, object]>([
    ["references:\nevidence:\nscore:", { normative: true, references: [], evidence: [], score: undefined }],
    ["score: '0.3'\ncompleteness: {a: 1, b: '0.5'}", { score: 0.3, completeness: { a: 1, b: 0.5 } }],
    ["evidence: {type: a, configuration: [1]}", { evidence: [{ type: "a", configuration: [1] }] }],
    ["level: 1.10", { level: "1.1" }],
    ["level: '1.10'", { level: "1.10" }],
    ["level: 1", { level: "1" }],
    ["level: 1.0", { level: "1.0" }],
    ["level: &full 1.0", { level: "1.0" }],
    ["level: high\npublish: {group: 7, order: soon}", { level: undefined, publish: { group: "7", order: undefined } }],
  ])("%j", async (yaml, keys) => {
    const item: Record<string, unknown> = { ...(await parse(withKeys(yaml))) };
    expect(Object.fromEntries(Object.keys(keys).map((key) => [key, item[key]]))).toEqual(keys);
  });

  test("keeps every expert, whatever the name", async () => {
    const { score } = await parse(withKeys("score: {constructor: 0, __proto__: '0.5', b: 1}"));
    expect(Object.values(score!)).toEqual([0, 0.5, 1]);
  });

  test("lets no key stand in for its name or text", async () => {
    expect(await parse(withKeys("name: B-1\ntext: Other\npath: b"))).toMatchObject({
      name: "A-1",
      text: "Text.",
      path: "A-1.md",
    });
  });

  const aliases = [..."bcdefg"].map((name, index) => `${name}: &${name} [${`*${"abcdef"[index]},`.repeat(9)}]`);

  test.each<[string, string | Uint8Array, number | undefined]>([
    ["score must be a number from 0 to 1", withKeys("level: 1\nscore: 1.5"), 3],
    ["score must be a number from 0 to 1", withKeys("score: .nan"), 2],
    ["score must be a number from 0 to 1", withKeys("score: [1]"), 2],
    ["score must be a number from 0 to 1", withKeys("score: true"), 2],
    ["score.b must be a number from 0 to 1", withKeys("score:\n  a: 1\n  b: -0.1"), 4],
    ["a decimal point, not a comma", withKeys("score: 0,5"), 2],
    ["a decimal point, not a comma", withKeys("score: {a: 0,5}"), 2],
    ["completeness must be", withKeys("completeness:"), 2],
    ["completeness must be", withKeys("completeness: {}"), 2],
    ["normative must be true or false", `<!-- Licence -->\r\n${withKeys("normative: 'no'")}`, 3],
    ['references[0].type is missing; add it; is "Type"', withKeys("references:\n- Type: file"), 3],
    ["references must be a list", withKeys("references: {type: file}"), 2],
    ["evidence.type is missing", withKeys("evidence: {configuration: 1}"), 2],
    ["must be a map", withKeys("- a"), 2],
    ["indent with spaces", withKeys("score:\n\ta: 1"), 3],
    ["has no anchor", withKeys("a: *b"), 2],
    ["part of its own value", withKeys("a: &a [*a]"), 2],
    ["the tag !!python/object is unknown", withKeys("a: !!python/object b"), 2],
    ["limits.yaml_depth", withKeys(`a: ${"[".repeat(5000)}`), 2],
    ["limits.yaml_aliases", withKeys(["a: &a 1", ...aliases].join("\n")), 6],
    ["limits.item_bytes", withKeys("#".repeat(4 * 2 ** 20)), undefined],
    ["has no frontmatter", "Text.\n", 1],
    ["never closed", "---\nscore: 1\n", 1],
    ["conflict markers", `${withKeys("score: 1")}<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n`, 6],
    ["Windows-1252", Buffer.from(withKeys("a: é"), "latin1"), 2],
    ["UTF-16 without a byte-order mark", Buffer.from(withKeys("a: b"), "utf16le"), 1],
  ])("says: %s", async (words, file, line) => {
    const [fault] = await faultsOf(() => parse(file));
    expect(`${fault!.message}; ${fault!.nextStep}`).toContain(words);
    expect([fault!.at?.file, fault!.at?.line]).toEqual(["A-1.md", line]);
  });
});

describe("editing an item", () => {
  const setScore = (yaml: string) => setYamlValue(yaml, ["score"], 0.5);

  test("a new file has trudag's layout, and its text stays text", async () => {
    expect(newItemFile({ level: 1.1, normative: true }, "")).toBe("---\nlevel: 1.1\nnormative: true\n---\n\n");
    const text = "---js\nthrow 1\n---\n  More. ";
    expect(await parse(newItemFile({}, text))).toMatchObject({ text, normative: true });
  });

  test.each<[string, (text: string) => Buffer]>([
    ["LF", (text) => Buffer.from(text)],
    ["CRLF and a byte-order mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("keeps %s, and all that it was not asked to change", (_, save) => {
    const file = (keys: string, text: string) => save(`<!-- é -->\n---\n${keys}---\n\n${text}\n`);
    for (const keys of ["", "a:  1 # why\n"]) {
      expect(Buffer.from(editFrontmatter(file(keys, "Old"), "A-1.md", setScore))).toEqual(
        file(`${keys}score: 0.5\n`, "Old"),
      );
      expect(Buffer.from(replaceText(file(keys, "Old"), "A-1.md", "New\ntext"))).toEqual(file(keys, "New\ntext"));
    }
  });

  test("places a fault in the item's file", async () => {
    const faults = await faultsOf(() => editFrontmatter(Buffer.from(withKeys("a: 1\nb: *c")), "A-1.md", setScore));
    expect(faults).toMatchObject([{ at: { file: "A-1.md", line: 3 } }]);
  });
});
