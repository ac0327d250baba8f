// Languages of one line.
import assert from "node:assert/strict";
import fc from "fast-check";
import { parseWeight } from "../../../src/core/score/combine.ts";
import { parseDuration } from "../../../src/core/syntax/duration.ts";
import { restOf, splitLine } from "../../../src/fronts/cli/shell/words.ts";
import { claimHref, parseRoute } from "../../../src/fronts/web/report/route.ts";
import { cardinalityOf } from "../../../src/notations/gsn/patterns/notation.ts";
import { few, oneOf, repeated, sequence, several, target } from "../target.ts";

const word = several(oneOf(..."a '\"\\#$`!é\n"), 5);
const quoted = fc.oneof(
  word.map((text) => [`'${text.replaceAll("'", "'\\''")}'`, text]),
  word.map((text) => [`"${text.replace(/["\\$`]/g, "\\$&")}"`, text]),
);

const shellLine = target({
  name: "shell-line",
  grammar: few(quoted).map((words) => ({
    text: words.map(([written]) => written).join(" "),
    meaning: words.map(([, meant]) => meant),
  })),
  seeds: ["manage set-item 'A B-1' a\\ b # note"],
  tokens: [..."'\"\\# $"],
  long: ["'", "\\", "a "].map((piece) => repeated(piece)),
  read: splitLine,
  check(split, { text, meaning }, choose) {
    if (meaning) assert.deepEqual(split.words, meaning);
    if (split.tail === "" || split.escaping) return;
    const candidate = `${split.words.at(-1)}${choose(["x y", "'", '"', "\\!", "$a"])}`;
    assert.equal(splitLine(text + restOf(candidate, split)).words.at(-1), candidate, "completion gives another word");
  },
});

const NUMBER_TOKENS = [..."019.,e+- "];
const LONG_NUMBERS = ["1", " ", "1.", "-"].map((piece) => `1${repeated(piece)}!`);

const duration = target({
  name: "duration",
  grammar: fc
    .tuple(fc.nat(999), oneOf(["s", 1e3], ["m", 6e4], [" h", 36e5], ["d", 864e5], ["w", 6048e5]))
    .map(([count, [unit, milliseconds]]) => ({ text: `${count}${unit}`, meaning: count * milliseconds })),
  seeds: ["1.5d"],
  tokens: [...NUMBER_TOKENS, "d"],
  long: LONG_NUMBERS,
  read: parseDuration,
  check(value, { meaning = value }) {
    assert.equal(value, meaning);
    assert(value === undefined || value >= 0);
  },
});

const weight = target({
  name: "weight",
  grammar: fc.double({ min: 1e-12, max: 1e12, noNaN: true }).map((meaning) => ({ text: String(meaning), meaning })),
  seeds: [" +.5e1 "],
  tokens: NUMBER_TOKENS,
  long: LONG_NUMBERS,
  read: parseWeight,
  check(value, { meaning = value }) {
    assert.equal(value, meaning);
    assert(value === undefined || (value > 0 && value < Infinity));
  },
});

const cardinality = target({
  name: "cardinality",
  grammar: fc
    .tuple(fc.nat(9), oneOf("..", " - ", "…"), fc.nat(9))
    .map(([least, mark, more]) => ({ text: `${least}${mark}${least + more}`, meaning: { least, most: least + more } })),
  seeds: ["1 of 3", "2+", "0..n", "1..*"],
  tokens: [...NUMBER_TOKENS, "of", "..", "n"],
  long: [...LONG_NUMBERS, `1-${repeated("of")}!`],
  read: cardinalityOf,
  check(value, { meaning = value }) {
    assert.deepEqual(value, meaning);
    assert(value.least >= 0 && value.most >= 0);
  },
});

const route = target({
  name: "report-route",
  grammar: sequence(oneOf("#/", "#/in/k/"), oneOf("", "claim/", "claims?q="), word),
  seeds: ["#/in/k/claim/A%20B-1?tab=x"],
  tokens: [..."#/?%&=", "%E0", "/in/"],
  long: [repeated("/in/"), repeated("%")],
  read: parseRoute,
  check(_, { text }) {
    assert.equal(parseRoute(claimHref("k", text)).name, text);
  },
});

export const WORD_TARGETS = [shellLine, duration, weight, cardinality, route];
