import assert from "node:assert/strict";
import fc from "fast-check";
import {
  FORMATS,
  readFramework,
  writeFramework,
  type Format,
} from "../../../src/notations/argumentation/formats/index.ts";
import { unreadParts } from "../../../src/notations/argumentation/formats/unread.ts";
import type { Framework } from "../../../src/notations/argumentation/framework.ts";
import {
  few,
  FILE,
  fixture,
  numbered,
  oneOf,
  plain,
  repeated,
  several,
  target,
  type Choose,
  type Input,
} from "../target.ts";
import { LONG_YAML, YAML_TOKENS } from "./yaml.ts";

type Pair = readonly [from: string, to: string];

const WORDS = ["a", "b", "B", "a_1", "12", "arg", "null", "__proto__", "constructor"];
const ODD_NAMES = [...WORDS, "é", "a-b", "日本", "a#", "<<", "~", "1.0", "a:b", "*a", "'"];
const text = several(oneOf("a", " ", "\n", "# b", ": ", '"', "\\", "é", "\t", "- ", "\u2028", "\x85"), 5);

/** Writes a framework without the product's writers, and keeps what it means. */
function frameworks(names: string[], write: (ids: string[], attacks: Pair[], words: string) => string) {
  return fc
    .tuple(fc.shuffledSubarray(names, { minLength: 1, maxLength: 5 }), few(fc.tuple(fc.nat(), fc.nat()), 6), text)
    .map(([ids, ends, words]) => {
      const attacks = ends.map(([from, to]): Pair => [ids[from % ids.length] ?? "", ids[to % ids.length] ?? ""]);
      return { text: write(ids, attacks, words), meaning: shape(ids, attacks) };
    });
}

const shape = (ids: string[], attacks: Pair[]) => ({ ids, attacks: [...new Set(attacks.map(String))].sort() });
const lines = <T>(entries: T[], line: (entry: T) => string) => entries.map((entry) => `${line(entry)}\n`).join("");
const json = (value: unknown) => JSON.stringify(value);
const statements = (ids: string[], attacks: Pair[], weight = "") =>
  lines(ids, (id) => `arg(${id}${weight}).`) + lines(attacks, ([from, to]) => `att(${from},${to}${weight}).`);

/** A format need not keep the order of the edges. */
const comparable = (framework: Framework) =>
  plain({ ...framework, attacks: framework.attacks.toSorted((a, b) => a.from - b.from || a.to - b.to) });

async function check({ framework, format }: Awaited<ReturnType<typeof readFramework>>, input: Input, choose: Choose) {
  const ids = framework.arguments.map(({ id }) => id);
  assert.equal(new Set(ids).size, ids.length, "two arguments have one name");
  for (const { from, to, weight = 1 } of [...framework.attacks, ...framework.supports]) {
    assert(from in ids && to in ids && weight >= 0 && weight <= 1, "an edge is out of range");
  }
  const attacks = framework.attacks.map(({ from, to }): Pair => [ids[from] ?? "", ids[to] ?? ""]);
  if (input.meaning) assert.deepEqual(shape(ids, attacks), input.meaning);
  if (ids.length === 0 || ids.length > 2000) return;
  unreadParts(input.text, (await writeFramework(framework, format)).text, format);
  for (const other of [format, choose(FORMATS)]) {
    const { text, lost } = await writeFramework(framework, other);
    const again = (await readFramework(text, FILE, other)).framework;
    if (lost.length === 0) assert.deepEqual(comparable(again), comparable(framework), `as ${other}: ${json(text)}`);
    else assert.deepEqual([again.arguments.length, again.attacks.length], [ids.length, attacks.length]);
  }
}

const STATEMENT_TOKENS = [..."(),.% \n", "arg(", "att(", "support(", "arg(a).", "0.5", "1e-9", "a"];
const LINE_TOKENS = [..."# \n", "p af ", "1", "0", "a", "1 1\n"];

const LANGUAGES = {
  apx: {
    grammar: frameworks(WORDS, (ids, attacks) => statements(ids, attacks)),
    seeds: [fixture("frameworks/release.apx")],
    tokens: STATEMENT_TOKENS,
    long: ["arg(", ")", ") ", "x"].map((piece) => repeated(piece)),
  },
  designer: {
    grammar: frameworks(
      WORDS,
      (ids, attacks) => `support( ${ids[0]} , ${ids[0]} ) . % c\n${statements(ids, attacks, ", .25")}`,
    ),
    seeds: [fixture("frameworks/weighted.apx")],
    tokens: STATEMENT_TOKENS,
    long: [`arg(a,${repeated("1")}x).`, `arg(${repeated(",")}).`, `arg${repeated(" ")}x`],
  },
  tgf: {
    grammar: frameworks(
      ODD_NAMES,
      (ids, attacks) => `${lines(ids, String)}#\n${lines(attacks, (pair) => pair.join(" "))}`,
    ),
    seeds: [fixture("frameworks/release.tgf")],
    tokens: LINE_TOKENS,
    long: [repeated(" "), `${numbered(20_000, (at) => `a${at}\n`)}#\n`, `#\n${repeated("a b\n")}`],
  },
  i23: {
    grammar: fc.integer({ min: 1, max: 5 }).chain((count) =>
      few(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), 6).map((ends) => {
        const attacks = ends.map(([from, to]): Pair => [`${from + 1}`, `${to + 1}`]);
        const ids = Array.from({ length: count }, (_, at) => `${at + 1}`);
        return {
          text: `# c\np af ${count}\n${lines(attacks, (pair) => pair.join(" "))}`,
          meaning: shape(ids, attacks),
        };
      }),
    ),
    seeds: [fixture("frameworks/release.af")],
    tokens: LINE_TOKENS,
    long: [`p af ${repeated("9")}`, `p af 1\n1 ${repeated("9")}`, repeated("#\n")],
  },
  json: {
    grammar: fc.oneof(
      frameworks(WORDS, (ids, attacks) => json({ description: statements(ids, attacks) })),
      frameworks(ODD_NAMES, (ids, attacks, words) => {
        const nodes = ids.map((id) => ({ id, description: words, weight: 0.5, position: { x: 1, y: -2.5 } }));
        const edges = attacks.map(([source, target]) => ({ source, target, type: "attack" }));
        return json({ metadata: { projectName: words }, graph: { nodes, edges }, layout: "grid" });
      }),
    ),
    seeds: [fixture("frameworks/weighted.json")],
    tokens: [...'[]{}",:', "null", "[]", "{}", "0", '""', '"id"', "\\u0000"],
    long: [repeated("["), `{"graph": {"nodes": ${repeated("[", 20_000)}${repeated("]", 20_000)}}}`],
  },
  yaml: {
    grammar: frameworks([...ODD_NAMES, "a b"], (ids, attacks, words) => {
      const fields = `{summary: ${json(words)}, details: [${json(words)}], step: 2, sets: [s]}`;
      const decision = `decisions:\n  ${json(words)}: {criterion: ${json(ids[0])}}\n`;
      const head = `exhibit: ${json(words)}\narguments:\n${lines(ids, (id) => `  ${json(id)}: ${fields}`)}`;
      return `${head}attacks:\n${lines(attacks, (pair) => `  - ${json(pair)}`)}${decision}`;
    }),
    seeds: [fixture("frameworks/release.yaml")],
    tokens: [...YAML_TOKENS, "exhibit:", "\n#"],
    long: [
      ...LONG_YAML,
      `exhibit: a${repeated("\n")}x`,
      `exhibit:${repeated(" ")}x\narguments: {a: }`,
      `arguments:\n  a: &a\nb: [${repeated("*a,", 45_000)}]`,
    ],
  },
} satisfies Record<Format, unknown>;

const all = Object.values(LANGUAGES);

export const FRAMEWORK_TARGETS = [
  ...FORMATS.map((format) =>
    target({
      name: `framework-${format}`,
      ...LANGUAGES[format],
      read: (text) => readFramework(text, FILE, format),
      check,
    }),
  ),
  target({
    name: "framework-unnamed",
    grammar: fc.oneof(...all.map(({ grammar }) => grammar.map(({ text }) => text))),
    seeds: all.flatMap(({ seeds }) => seeds),
    tokens: all.flatMap(({ tokens }) => tokens),
    long: [repeated(" "), repeated("\n"), `arg(a).${repeated("arg ")}`, `arg(a).att(${repeated("a")}`],
    read: (text) => readFramework(text, FILE),
    check,
  }),
];
