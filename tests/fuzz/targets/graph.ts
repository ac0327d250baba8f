import assert from "node:assert/strict";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { GraphEditor } from "../../../src/core/syntax/dot/editor.ts";
import { formatGraphFile, renderGraph } from "../../../src/core/syntax/dot/format.ts";
import { parseGraphFile, type GraphFile } from "../../../src/core/syntax/dot/parse.ts";
import { parseAnyDot } from "../../../src/core/syntax/dot/parse-any.ts";
import { scanStatements } from "../../../src/core/syntax/dot/scan.ts";
import { few, FILE, fixture, numbered, oneOf, repeated, target, type Choose } from "../target.ts";

/** A node's name or a link's two, and its attributes. */
type Entry = [names: string[], attributes: Record<string, string>];

// Each as it is written, and what that means.
const name = oneOf(
  ...["A-1", "A-2", "b-3", "É-日", "a b-c", "x->y", "#-1", "/*-*/", "[;]-{}", "<-"].map((text) => [`"${text}"`, text]),
  ...[
    ["bare", "bare"],
    ['"say \\"so\\"-1"', 'say "so"-1'],
    ["12", "12"],
  ],
);
const key = oneOf(["sha", "sha"], ["weight", "weight"], ['"sha"', "sha"], ['"a b"', "a b"], ["terms", "terms"]);
const value = oneOf(
  ...["0abc", "", "a]b", "sha=1", "// c", "a\\nb", "a\\\\"].map((text) => [`"${text}"`, text]),
  ...["0abc", "0.5", "-1", "abc", "<<b>x</b>>"].map((text) => [text, text]),
);

/** `gap` may stand between any two tokens, and `end` after a statement. */
function graphs(gap: fc.Arbitrary<string>, end: fc.Arbitrary<string>, mostNames: number) {
  const pair = fc.tuple(key, gap, value, oneOf(", ", ",", "; ", " "));
  const statement = fc
    .tuple(fc.array(name, { minLength: 1, maxLength: mostNames }), few(pair, 3), gap, gap, end)
    .map(([names, pairs, before, inside, after]) => {
      const list = pairs.map(([[k], blank, [v], comma], at) => `${at > 0 ? comma : ""}${k}${blank}=${v}`).join("");
      const attributes = Object.fromEntries(pairs.map(([[, k], , [, v]]) => [k, v]));
      const meant = names.map(([, text]) => text);
      const ends = meant.length === 1 ? [meant] : meant.slice(1).map((child, at) => [meant[at], child]);
      return {
        text: names.map(([text]) => text).join(` ->${before}`) + (list && `${before}[${inside}${list}]`) + after,
        entries: ends.map((both) => [both, attributes] as Entry),
      };
    });
  return fc
    .tuple(oneOf("digraph G {", '# note\n digraph "a {" {', "strict digraph {"), few(statement, 6), oneOf("\n", "\r\n"))
    .map(([head, statements, lineEnd]) => ({
      text: `${head}\n${statements.map(({ text }) => text).join("")}}\n`.replaceAll("\n", lineEnd),
      meaning: sorted(statements.flatMap(({ entries }) => entries)),
    }));
}

const read = (text: string) => parseGraphFile(text, FILE, DEFAULT_LIMITS);
const sorted = (entries: Entry[]) =>
  entries.map(([names, attributes]) => JSON.stringify([names, Object.entries(attributes).sort()])).sort();
const entriesOf = ({ nodes, links }: GraphFile): Entry[] => [
  ...nodes.map(({ name, attributes }): Entry => [[name], attributes]),
  ...links.map(({ parent, child, attributes }): Entry => [[parent, child], attributes]),
];

async function assertHolds(text: string, entries: Entry[], what: string) {
  const again = await read(text).catch((error: Error) => assert.fail(`${what} ${JSON.stringify(text)}: ${error}`));
  assert.deepEqual(sorted(entriesOf(again)), sorted(entries), `${what} ${JSON.stringify(text)}`);
  return again;
}

/** One edit, made on the file and on a list of its entries. */
async function checkEdit(file: GraphFile, choose: Choose) {
  const entries = entriesOf(file);
  const [names] = choose<Entry>([...entries, [["NEW-1"], {}], [["A-1", "NEW-1"], {}]]);
  const [first = "", second] = names;
  const isNamed = ([other]: Entry) => JSON.stringify(other) === JSON.stringify(names);
  const editor = new GraphEditor(file);
  let concerned = isNamed;
  let added: Entry[] = [];
  if (choose([false, false, true])) {
    if (second === undefined) concerned = ([other]) => other.includes(first);
    if (second === undefined) editor.removeNodes([first]);
    else editor.removeLink(first, second);
  } else {
    // A repeated entry stops every command before it edits.
    if (entries.filter(isNamed).length > 1) return;
    const [key, value] = [choose(["sha", "weight", "a b"]), choose(["1f", undefined, 'a "b" ]'])];
    if (second === undefined) editor.setNode(first, { [key]: value });
    else editor.setLink(first, second, { [key]: value });
    const { [key]: _, ...others } = entries.find(isNamed)?.[1] ?? {};
    added = [[names, value === undefined ? others : { ...others, [key]: value }]];
  }
  const edited = editor.toString();
  await assertHolds(edited, [...entries.filter((entry) => !concerned(entry)), ...added], "the edit gives");

  const spans = [...file.nodes, ...file.links];
  const touched = new Set(spans.filter((_, at) => concerned(entries[at] as Entry)).map(({ start }) => start));
  let at = 0;
  for (const { start, end } of new Map(spans.toSorted((a, b) => a.start - b.start).map((s) => [s.start, s])).values()) {
    if (touched.has(start)) continue;
    at = edited.indexOf(file.text.slice(start, end), at);
    assert(at >= 0, "the edit rewrote another statement");
  }
  assert(edited.startsWith(file.text.slice(0, file.body.start)) && edited.endsWith(file.text.slice(file.body.end)));
}

const graphOf = (body: string) => `digraph G {\n${body}\n}\n`;

export const graph = target({
  name: "graph",
  grammar: fc.oneof(
    graphs(oneOf("", " "), oneOf(";\n", "\n", ";\n\n# note\n"), 2),
    graphs(
      oneOf("", " ", "\n", "/* c */", " // c\n"),
      oneOf(";\n", "\n", "; ", " ", " ; // c\n", "\n;\n", ";/* c\n */"),
      3,
    ),
  ),
  seeds: [
    fixture("infusion-pump/.needs.dot"),
    fixture("formats/graph-v1-needs.dot"),
    graphOf('rankdir=LR; node [shape=box]\n"A-1" [sha=a][b=c]\n"A-2"\n"A-1" -> {"A-2" "A-3"} [sha="1"]'),
  ],
  tokens: [...'"[]{};,=<>#:+-\\', ...'-> -- /* */ // node graph subgraph digraph strict sha=1 [] "A-1"'.split(" ")],
  long: [
    ...["/* ", "<", "[", "{", "subgraph{", '"\\', " ", "\n"].map((piece) => graphOf(`a ${repeated(piece)}`)),
    graphOf(`"A-1" [a=1,${repeated(" ")}b=2, sha=3, weight=4, "a b"=5]${repeated(" ")};`),
    graphOf(`"A-1" [a=1${repeated(" ")}b=2 sha=3]`),
    graphOf(`"A-1" [${repeated("sha=1, weight=1, ", 30_000)}]`),
    graphOf(repeated("subgraph{")),
    graphOf(repeated("{")),
    graphOf(`a${numbered(4000, (at) => `->a${at}`)}`),
    graphOf(`{${repeated("a ", 10_000)}} -> {${repeated("b ", 10_000)}}`),
  ],
  read,
  async check(file, { text, meaning }, choose) {
    const entries = entriesOf(file);
    if (meaning) assert.deepEqual(sorted(entries), meaning);
    const quick = scanStatements(text);
    if (quick) assert.deepEqual(quick, parseAnyDot(text, FILE), "the quick reader and the full one differ");
    assert.equal(new GraphEditor(file).toString(), text);
    await assertHolds(renderGraph(file.nodes, file.links), entries, "writing gives");
    const formatted = await assertHolds(formatGraphFile(file), entries, "formatting gives");
    assert.equal(formatGraphFile(formatted), formatted.text, "formatting twice differs from once");
    await checkEdit(file, choose);
  },
});
