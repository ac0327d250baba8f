import assert from "node:assert/strict";
import fc from "fast-check";
import { fail } from "../../../src/core/model/diagnostic.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { markedLines, parseSpans, plainLines, textOf } from "../../../src/notations/gsn/draw/markup.ts";
import { loadGsn } from "../../../src/notations/gsn/load.ts";
import { readPatternData } from "../../../src/notations/gsn/patterns/data.ts";
import { parseDocument } from "../../../src/notations/gsn/read/document.ts";
import { readSimple } from "../../../src/notations/gsn/read/simple.ts";
import { documents } from "../../core/syntax/yaml/samples.ts";
import { few, FILE, fixture, oneOf, plain, repeated, sequence, several, target } from "../target.ts";
import { LONG_YAML, YAML_TOKENS } from "./yaml.ts";

const id = oneOf("G1", "G2", "S1", "Sn1", "C1", "A1", "CG1", "null", "module");
const ids = sequence("[", several(id, 3, ", "), "]");
const field = fc.oneof(
  sequence("text: ", oneOf("Safe {x}", '"a: b"', "'it'", "1.0", "a # b", "null", "|\n    two\n    lines", "[a]")),
  sequence(oneOf("supportedBy: ", "inContextOf: ", "challenges: "), fc.oneof(ids, id)),
  sequence(oneOf("undeveloped: ", "defeated: ", "rankIncrement: ", "nodeType: ", "name: "), oneOf("true", "1", "Goal")),
  sequence(
    oneOf("acp: ", "horizontalIndex: ", "extends: ", "uses: "),
    oneOf("{a: G1}", "{relative: 1}", "[{}]", "[x]"),
  ),
);

export const gsn = target({
  name: "gsn",
  grammar: several(sequence(id, ":\n", several(sequence("  ", field, "\n"), 3))),
  seeds: [fixture("gsn/pump/software.gsn.yaml"), fixture("gsn-pattern/hazards.gsn.yaml")],
  tokens: [...YAML_TOKENS, "G1", "null", "{}", "{x}", "1..n"],
  long: [`G1:\n  supportedBy: [${repeated("G1, ", 30_000)}`, `G1:${repeated(" ")}x`],
  async read(text) {
    const bytes = Buffer.from(text);
    const simple = readSimple(text);
    // A tab, even in a comment, is left to the full reader.
    const full = () => parseDocument(Buffer.from(`${text}\n#\t`), FILE, DEFAULT_LIMITS);
    if (simple) assert.doesNotThrow(() => assert.deepEqual(simple, full().root), "the two readers differ");
    return loadGsn([FILE], (path) =>
      path === FILE ? { bytes, identity: path } : fail("missing", "there is no such file", "make it", { file: path }),
    );
  },
  check({ findings }) {
    for (const { message, nextStep, at } of findings) assert(message && nextStep && at, `incomplete: ${message}`);
  },
});

export const patternData = target({
  name: "pattern-data",
  grammar: documents,
  seeds: [fixture("gsn-pattern/pump.yaml")],
  tokens: YAML_TOKENS,
  long: LONG_YAML.slice(-4),
  read: (text) => readPatternData(text, FILE),
});

const span = oneOf(
  { written: "plain", text: "plain" },
  { written: "snake_case_name", text: "snake_case_name" },
  { written: "2*3", text: "2*3" },
  { written: "*two words*", text: "two words", emphasis: "bold" },
  { written: "_é_", text: "é", emphasis: "italic" },
  { written: "https://a.example/x_y_", text: "https://a.example/x_y_", href: "https://a.example/x_y_" },
  { written: "[see](file://a/(b))", text: "see", href: "file://a/(b)" },
);
const visible = (text: string) => text.replace(/\s/g, "");

export const markup = target({
  name: "markup",
  grammar: few(span, 6).map((spans) => ({
    text: spans.map(({ written }) => written).join(" "),
    meaning: spans.map(({ written: _, ...meant }) => meant).filter((meant) => Object.keys(meant).length > 1),
  })),
  seeds: [
    "Intro *bold*\n* one _item_\n  more\n- [a *b*](https://a.example) 日本語の長い長い長い長い長い長い長い長い長い文\n",
  ],
  tokens: [..."*_[]() \n-", " *a", " _a", "](", "http://", "[a](http://", "[a](javascript:x)", "* "],
  long: [" *a", " _a", "[", "[a](http://", "[a](http://(", "*a* ", "a", "日", "é", " "].map(
    (piece) => `a${repeated(piece)}b`,
  ),
  read: (text) => text.split(/[\r\n]/).flatMap((line) => parseSpans(line)),
  check(spans, { text, meaning }, choose) {
    if (meaning) assert.deepEqual(plain(spans.filter(({ emphasis, href }) => emphasis ?? href)), meaning);
    for (const { href } of spans) if (href !== undefined) assert.match(href, /^(?:https?|file):\/\/\S+$/);
    // Only marks and the targets of links may go.
    const letters = (written: string) => written.replace(/[\s*_-]/g, "");
    if (!text.includes("](")) assert.equal(letters(textOf(spans)), letters(text));
    const wrap = { width: choose([1, 20, 80]), splitWords: choose([true, false]) };
    const shown = (lines: ReturnType<typeof plainLines>) => lines.map((line) => textOf(line.spans)).join("");
    assert.equal(visible(shown(plainLines(text, wrap))), visible(text), "wrapping changed the text");
    assert.equal(letters(shown(markedLines(text, wrap))), letters(textOf(spans)), "wrapping changed the text");
  },
});
