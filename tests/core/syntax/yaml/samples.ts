import fc from "fast-check";

/** Unquoted text on both sides of each line that YAML readers draw. */
export const SCALARS = [
  ..."true True yes No ON off y n tRue ~ null Null nil".split(" "),
  ..."0 -0 +1 007 08 0x1F 0b11 0o7 1_000 1:30 1:60 12345678901234567890".split(" "),
  ..."0.5 .5 -.5 1. 1.10 1.2.3 1e3 1.0e3 1.0e+3 1_0.5 1:30.5 -0.0 .inf -.INF .nan . +".split(" "),
  ..."2024-01-02 2024-1-2 2024-01-02T03:04:05Z a a:b a#b a/b.c -a --a é 日本 it's C:\\a https://a.example/b?c=d#e".split(
    " ",
  ),
  ...["two words", "a  b", "a - b", "a, b", "a [b]", "a {b}", 'say "so"', "2024-01-02 03:04:05.5 +1"],
];
const QUOTED = ['""', "''", '"1"', "'it''s'", '"a\\"b\\n"', '"\\u00e9"', '"a: b # c"', "'\\'", '"\\/"', '"\\x41"'];
const KEYS = ["a", "b", "type", "two words", "a.b-c", "é", '"q k"', "'s'", "constructor", "__proto__", "on", "2", "~"];

const scalar = fc.constantFrom(...SCALARS, ...QUOTED);
const key = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...KEYS.slice(0, 9)) }, fc.constantFrom(...KEYS));
const lineTail = fc.constantFrom("", "", "", "", " ", " # note", "\n", "\n# note", "\n      # note", "\n   ");
const few = <T>(entry: fc.Arbitrary<T>, minLength = 1) => fc.array(entry, { minLength, maxLength: 3 });
const indented = (text: string, by: number) => text.replaceAll("\n", `\n${" ".repeat(by)}`);

function flow(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return scalar;
  const comma = fc.constantFrom(", ", ",", " , ");
  const pair = fc.tuple(key, flow(depth - 1)).map((parts) => parts.join(": "));
  return fc.oneof(
    { weight: 5, arbitrary: scalar },
    fc.tuple(few(flow(depth - 1), 0), comma).map(([items, mark]) => `[${items.join(mark)}]`),
    fc.tuple(few(pair, 0), comma).map(([pairs, mark]) => `{${pairs.join(mark)}}`),
  );
}

const textLines = few(fc.constantFrom("text", "more text ", "", " deeper", "# text", "a: b", "- c"));
const longScalar = fc.oneof(
  fc
    .tuple(fc.constantFrom("|", "|-", "|+", ">", ">-", "|2", "| # note"), textLines)
    .map(([header, lines]) => indented([header, ...lines].join("\n"), 2)),
  fc
    .tuple(fc.constantFrom("", '"', "'"), textLines)
    .map(([quote, lines]) => indented(quote + ["start", ...lines].join("\n") + quote, 2)),
);

/** What follows a colon or a dash. */
function value(depth: number): fc.Arbitrary<string> {
  const sameLine = fc
    .tuple(fc.oneof({ weight: 12, arbitrary: flow(2) }, fc.constant(""), longScalar), lineTail)
    .map(([text, tail]) => ` ${text}${tail}`);
  if (depth === 0) return sameLine;
  const below = fc.tuple(fc.oneof(map(depth - 1), list(depth - 1), scalar), fc.constantFrom(1, 2, 2, 4));
  return fc.oneof(
    { weight: 2, arbitrary: sameLine },
    below.map(([text, by]) => indented(`\n${text}`, by)),
  );
}

function list(depth: number): fc.Arbitrary<string> {
  const compact = map(Math.max(depth - 1, 0)).map((text) => ` ${indented(text, 2)}`);
  return few(fc.oneof(value(depth), compact)).map((items) => items.map((item) => `-${item}`).join("\n"));
}

function map(depth: number): fc.Arbitrary<string> {
  const flush = depth > 0 ? [list(depth - 1).map((text) => `\n${text}`)] : [];
  const entry = fc.tuple(key, fc.oneof({ weight: 5, arbitrary: value(depth) }, ...flush));
  return few(entry).map((entries) => entries.map((parts) => parts.join(":")).join("\n"));
}

/** Frontmatter in many layouts, most of it valid. */
export const documents = map(2).map((text) => `${text}\n`);

/** The same after a slip of the hand. */
export const damagedDocuments = fc
  .tuple(
    documents,
    fc.nat(),
    fc.nat(2),
    fc.constantFrom("", ..." \n\t:-#,?[]{}'\"&*!|>%@\\\u00a0\u0085", ": ", "- ", "\n "),
  )
  .map(([text, place, cut, put]) => text.slice(0, place % text.length) + put + text.slice((place % text.length) + cut));
