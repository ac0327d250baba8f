import assert from "node:assert/strict";
import fc from "fast-check";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { toLf } from "../../../src/core/syntax/text.ts";
import { appendYamlItem, removeYamlValue, renameYamlKey, setYamlValue } from "../../../src/core/syntax/yaml/edit.ts";
import { exactJson } from "../../../src/core/syntax/yaml/exact.ts";
import { fullYaml } from "../../../src/core/syntax/yaml/full.ts";
import { quickYaml } from "../../../src/core/syntax/yaml/quick.ts";
import { isRecord, type YamlPath } from "../../../src/core/syntax/yaml/values.ts";
import { stringifyYaml } from "../../../src/core/syntax/yaml/write.ts";
import { documents, SCALARS } from "../../core/syntax/yaml/samples.ts";
import { FILE, fixture, numbered, repeated, target, type Choose } from "../target.ts";

export const YAML_TOKENS = [
  ..."[]{},:#'\"|>?-&*!%~ \n",
  ...[": ", "- ", "? ", " #", "\n  ", "&a ", "*a", "<<: ", "!!str ", "!!float ", "---", "...", "a: ", "0", "_"],
];

export const LONG_YAML = [
  ...["[", "{a: ", "- ", "? ", "1:", "1_", "a ", "'", "\n"].map((piece) => `a: ${repeated(piece)}`),
  repeated("- "),
  numbered(400, (at) => `${" ".repeat(at)}a:\n`),
  `a0: &a0 [x, x]\n${numbered(60, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`)}`,
  `a0: &a0 {x: 1}\n${numbered(60, (at) => `a${at + 1}: &a${at + 1} {<<: [*a${at}, *a${at}]}\n`)}`,
];

const SEEDS = [
  fixture("formats/settings-v1.yaml"),
  "# note\nbase: &a {x: 1, y: [1, 2]}\ncopy: *a\nmore:\n  <<: *a\n  z: !!str 1 # why\ntext: |\n  one\n\n  two\n? k\n: v\n",
];

const yamlOf = (text: string) => ({ text, file: FILE, firstLine: 1 });
const read = (text: string) => fullYaml(yamlOf(text), DEFAULT_LIMITS);
/** Through JSON -0 becomes 0, as it does when written. */
const comparable = (root: unknown) =>
  JSON.parse(JSON.stringify(root, (_, value: unknown) => (typeof value === "number" ? [`${value}`, null] : value)));

export const yaml = target({
  name: "yaml",
  grammar: documents,
  seeds: SEEDS,
  tokens: [...YAML_TOKENS, ...SCALARS.slice(0, 30)],
  long: LONG_YAML,
  read(text) {
    const quick = quickYaml(toLf(text));
    if (quick === undefined) return read(text);
    assert.doesNotThrow(() => read(text), "only the quick reader takes it");
    assert.deepEqual(quick, read(text));
    assert.equal(JSON.stringify(quick), JSON.stringify(read(text)), "the keys are in another order");
    return quick;
  },
  async check(value, { text }, choose) {
    assert.deepEqual(comparable(read(stringifyYaml(value, choose(["block", "flow"])))), comparable(value));
    if (!quickYaml(text)) return;
    // A tab, even in a comment, is left to the full reader.
    const exact = (written: string) => exactJson(yamlOf(written), [], DEFAULT_LIMITS);
    assert.deepEqual(await exact(text), await exact(`#\t\n${text}`));
  },
});

/** Some entry of the document, and the map or list that holds it. */
function entryIn(root: object, choose: Choose): { path: YamlPath; parent: Record<string, unknown> } {
  let parent = root as Record<string, unknown>;
  for (const path: (string | number)[] = []; ;) {
    const key = choose(Array.isArray(parent) ? [...parent.keys()] : Object.keys(parent));
    const value = parent[key];
    path.push(key);
    if (typeof value !== "object" || !value || Object.keys(value).length === 0 || choose([true, false, false])) {
      return { path, parent };
    }
    parent = value as Record<string, unknown>;
  }
}

const VALUES = [0.5, "text", "yes", 'a: "b" # c', "two\nlines", null, [], ["a", "b"], { type: "file", more: [1] }];

/** Makes the same edit on the text and, by plain assignment, on `root`. */
function edit(text: string, root: Record<string, unknown>, choose: Choose) {
  const { path, parent } = entryIn(root, choose);
  const key = path.at(-1) ?? "";
  const old = parent[key];
  const value = choose(VALUES);
  const kind = choose(["set", "remove", "add", "rename"]);
  const put = (name: string | number, given: unknown) =>
    Object.defineProperty(parent, name, { value: given, enumerable: true });
  if (kind === "remove") {
    if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else delete parent[key];
    return removeYamlValue(text, path);
  }
  if (kind === "rename" && !Array.isArray(parent)) {
    delete parent[key];
    put("new key", old);
    return renameYamlKey(text, path, "new key");
  }
  if (kind === "add" && Array.isArray(old)) {
    old.push(value);
    return appendYamlItem(text, path, value);
  }
  const name = kind === "add" && !Array.isArray(parent) ? "new key" : key;
  put(name, value);
  return setYamlValue(text, path.with(-1, name), value);
}

export const yamlEdit = target({
  name: "yaml-edit",
  grammar: fc.oneof(
    documents,
    documents.map((text) => text.replaceAll("\n", "\r\n")),
  ),
  seeds: SEEDS,
  tokens: YAML_TOKENS,
  long: [`a: |\n x${repeated("\n")} y\n`, `a: [x${repeated(" ")}, y]\n`, repeated("a: 1\n", 5000), "a: 1\n? "],
  read,
  check(root, { text }, choose) {
    if (!isRecord(root) || Object.keys(root).length === 0) return;
    const [first = ""] = Object.keys(root);
    assert.equal(setYamlValue(text, [first], root[first]), text, "setting what is there changed the text");
    // A key of its own at each end shows that the lines round the edit stay.
    const [above, below] = ["above:   'x'  # kept\n", "below:   [ 1 ]  # kept\n"];
    const framed = /^\w[^]*\n$/.test(text) && !/^(?:\.\.\.|---)/m.test(text);
    let edited: string;
    try {
      edited = edit(framed ? above + text + below : text, root, choose);
    } catch (error) {
      for (const { code } of diagnosticsOf(error)) assert.equal(code, "yaml-edit");
      return;
    }
    const expected = framed ? { above: "x", ...root, below: [1] } : root;
    assert.deepEqual(comparable(read(edited) ?? {}), comparable(expected));
    if (framed) assert(edited.startsWith(above) && edited.includes(below), `other lines changed: ${edited}`);
  },
});
