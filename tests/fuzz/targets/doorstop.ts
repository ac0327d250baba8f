import assert from "node:assert/strict";
import fc from "fast-check";
import { stringify } from "yaml";
import { parseItem } from "../../../src/case/project/item-file.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { convertItem } from "../../../src/operations/exchange/doorstop/convert.ts";
import { readDocuments } from "../../../src/operations/exchange/doorstop/documents.ts";
import { readItems } from "../../../src/operations/exchange/doorstop/items.ts";
import { carryLinks } from "../../../src/operations/exchange/doorstop/links.ts";
import { reviewVerifies } from "../../../src/operations/exchange/doorstop/reviews.ts";
import { fixture, oneOf, repeated, sourceOf, target } from "../target.ts";
import { YAML_TOKENS } from "./yaml.ts";

const CONFIG = ".doorstop.yml";
const TOKENS = [...YAML_TOKENS, "links:", "references:", "text:", "level:", "reviewed:", "score: 2\n", "# Header\n"];

const words = oneOf("It stops.", "a\n\nb", "---", "# a", "é: 日", "1.0", "it's");
const keys = fc.record(
  {
    normative: fc.boolean(),
    level: oneOf<unknown>(1, "1.10", 2.5, [1, 2]),
    links: oneOf<unknown>([], ["REQ2"], [{ REQ1: null }, "REQ-2:abc"]),
    references: oneOf([], [{ type: "file", path: "a.c", sha: "0" }]),
    reviewed: oneOf<unknown>(null, true, "abc"),
    asil: oneOf<unknown>(2, 1.5, null, ["a", true], { a: { b: "c" } }),
    score: oneOf<unknown>(0.5, "high"),
  },
  { requiredKeys: [] },
);
const yamlOf = (value: unknown) => stringify(value, { version: "1.1" });

/** Takes one item as far as `manage migrate` does before it writes. */
function itemTarget(name: string, file: string, write: (keys: object, text: string) => string, seeds: string[]) {
  const format = file.endsWith(".md") ? "markdown" : "yaml";
  const config = `settings: {prefix: REQ, itemformat: ${format}}\nattributes: {reviewed: [asil, verification, level]}`;
  return target({
    name,
    file,
    grammar: fc.tuple(keys, words).map(([given, text]) => ({
      text: write(given, text),
      meaning: { text, normative: given.normative ?? true },
    })),
    seeds: seeds.map((path) => fixture(`doorstop/${path}`)),
    tokens: TOKENS,
    long: [
      write({ links: [repeated("a"), repeated("1"), repeated("-")] }, "a"),
      write({ links: [`${repeated("a")}!`, `${repeated("a1")}!`] }, repeated(" ")),
      write(Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`k${at}`, 1])), "a"),
    ],
    async read(text) {
      const source = sourceOf({ [CONFIG]: config, [file]: text });
      const items = await readItems(source, await readDocuments(source, DEFAULT_LIMITS, []), DEFAULT_LIMITS, []);
      carryLinks(items, []);
      items.forEach(reviewVerifies);
      return Promise.all(items.map(async (item) => ({ item, converted: await convertItem(item, DEFAULT_LIMITS, []) })));
    },
    async check([first], { meaning }) {
      if (!first) return assert(!meaning, "the item was left out");
      const { text, normative } = await parseItem("REQ-1", file, first.converted, DEFAULT_LIMITS);
      assert.deepEqual({ text, normative }, meaning ?? { text: first.item.text, normative: first.item.normative });
    },
  });
}

const document = target({
  name: "doorstop-document",
  file: CONFIG,
  grammar: oneOf("REQ", "é", "no").map((prefix) => ({ text: yamlOf({ settings: { prefix } }), meaning: prefix })),
  seeds: [fixture(`doorstop/sys/${CONFIG}`), fixture(`doorstop/sys/software/${CONFIG}`)],
  tokens: [...YAML_TOKENS, "!include ", "parent: SW\n", "reviewed: [{toString: 1}]\n"],
  long: [repeated("!include "), repeated('!include "'), `a: !include${repeated(" ")}`],
  read: (text) => readDocuments(sourceOf({ [CONFIG]: text }, "{}"), DEFAULT_LIMITS, []),
  check([first], { meaning }) {
    assert(first, "the document was left out");
    if (meaning) assert.equal(first.prefix, meaning);
  },
});

export const DOORSTOP_TARGETS = [
  itemTarget("doorstop-yaml", "REQ1.yml", (given, text) => yamlOf({ ...given, text }), [
    "sys/SYS1.yml",
    "sys/software/SW_001.yml",
    "sys/software/lid/SW_002.yaml",
  ]),
  itemTarget("doorstop-markdown", "REQ1.md", (given, text) => `---\n${yamlOf(given)}---\n\n# Header\n\n${text}\n`, [
    "tests/TST-001.md",
    "tests/TST-BOIL.md",
  ]),
  document,
];
