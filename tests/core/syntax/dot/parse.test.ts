import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { DEFAULT_LIMITS } from "../../../../src/core/model/limits.ts";
import { formatGraphFile } from "../../../../src/core/syntax/dot/format.ts";
import { parseGraphFile } from "../../../../src/core/syntax/dot/parse.ts";
import { parseAnyDot } from "../../../../src/core/syntax/dot/parse-any.ts";
import { scanStatements } from "../../../../src/core/syntax/dot/scan.ts";
import { HEADER } from "../../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../../support/corpus.ts";
import { faultsOf } from "../../../support/faults.ts";

const parse = (text: string, limits = DEFAULT_LIMITS) => parseGraphFile(text, "g.dot", limits);
const graphOf = (body: string) => `${HEADER}digraph G {\n${body}\n}\n`;

test.each<[string, Record<string, string>]>([
  ['"A-1" [sha="1ac2"];', { sha: "1ac2" }],
  ['"A-1" [sha=e8e0];', { sha: "e8e0" }],
  ['"A-1" [sha=1ac2];', { sha: "1ac2" }],
  ['"A-1" [sha=007e10, weight=0.50; x = -1]', { sha: "007e10", weight: "0.50", x: "-1" }],
  ['\t"A-1"  [sha="", label="a \\"b\\" ]; c=1d \\n \\\\"] ;', { sha: "", label: 'a "b" ]; c=1d \\n \\\\' }],
  ['"A-1" [sha=a, sha=b];', { sha: "b" }],
  ['"A-1" [label=é];', { label: "é" }],
  ['"A-1" [];', {}],
  ['"A-1"', {}],
])("the scanner and the full parser both read %s", (statement, attributes) => {
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    const text = graphOf(`${statement}\n// note\n\n${statement.replace('"A-1"', '"A-1" -> "É.B-2"')}`).replaceAll(
      "\n",
      lineEnd,
    );
    const scanned = scanStatements(text)!;
    expect(scanned.nodes).toMatchObject([{ name: "A-1", line: 5 }]);
    expect(scanned.links).toMatchObject([{ parent: "A-1", child: "É.B-2", line: 8 }]);
    expect([scanned.nodes[0]!.attributes, scanned.links[0]!.attributes]).toEqual([attributes, attributes]);
    expect(parseAnyDot(text, "g.dot")).toEqual(scanned);
  }
});

test("a hand-edited file is read in any layout", async () => {
  const text = `/* a { b */ digraph "a{b" /* { */ { rankdir=LR; node [shape=box]
    "A-1" [
      sha=1ac2 // it's "bare
      label=<<b>x=1y</b>>
    ] "B-1" [sha=2b][weight=2]; C-1 /* gone */ ;
    "A-1" -> "B-1" -> {"C-1" "D-1"} [sha=3c] } // }`;
  const { nodes, links, body } = await parse(text);
  expect(nodes.map(({ name, attributes, line }) => [name, attributes, line])).toEqual([
    ["A-1", { sha: "1ac2", label: "<<b>x=1y</b>>" }, 2],
    ["B-1", { sha: "2b", weight: "2" }, 5],
    ["C-1", {}, 5],
  ]);
  expect(links.map(({ parent, child, attributes }) => `${parent} ${child} ${attributes.sha}`)).toEqual([
    "A-1 B-1 3c",
    "B-1 C-1 3c",
    "B-1 D-1 3c",
  ]);
  expect(text.slice(body.start, body.end)).toMatch(/^ rankdir[^]*3c\] $/);
});

test.each([
  ["the file is empty", " \n", [undefined]],
  ["does not hold a digraph", "graph G {}", [1]],
  ["cannot hold a subgraph", graphOf('subgraph s { "A-1" }'), [5]],
  ["not valid DOT", graphOf('"A-1";\n"A-2" [sha=];'), [6]],
  ["not valid DOT", graphOf('"A-1" [label=<a];'), [5]],
  ["not valid DOT", 'digraph G {\n"A-1";', [2]],
  ["not valid DOT", `${graphOf("")}"A-1";`, [7]],
  ["a quote is left open", graphOf('"A-1";\n"A-2 [sha="a"];\n"A-3" [sha="b"];'), [6]],
  ["merge conflict", graphOf('<<<<<<< ours\n"A-1";\n=======\n>>>>>>> theirs'), [5, 7, 8]],
])("says: %s", async (words, text, lines) => {
  const faults = await faultsOf(() => parse(text));
  expect(faults[0]!.message).toContain(words);
  expect(faults.map(({ at }) => at?.line)).toEqual(lines);
});

test("a graph past a limit is refused by the limit's name", async () => {
  const text = graphOf('"A-1";\n"A-2";\n"A-1" -> "A-2";');
  for (const limit of ["items", "links"]) {
    const [fault] = await faultsOf(() => parse(text, { ...DEFAULT_LIMITS, [limit]: 0 }));
    expect(fault!.nextStep).toContain(`limits.${limit}`);
  }
});

describeCorpus("real graph files", () => {
  test.each([
    "nlohmann-json/after-review.dot",
    "tsftemplate/project/.dotstop.dot",
    "up-trustable-release/project/.dotstop.dot",
  ])("%s is scanned as the full parser reads it, and is already in order", async (path) => {
    const text = readFileSync(corpusPath("tsf", path), "utf8");
    expect(scanStatements(text)).toEqual(parseAnyDot(text, path));
    expect(formatGraphFile(await parse(text))).toBe(text);
  });
});

test("a line may break between any two parts of a statement", async () => {
  const text = 'digraph G {\n"A-1"\n[sha\n=\n1a]\r\n"A-1"\n->\n"B-1"\n}\n';
  const { nodes, links } = await parseGraphFile(text, "g.dot", DEFAULT_LIMITS);
  expect(nodes).toMatchObject([{ name: "A-1", attributes: { sha: "1a" }, line: 2 }]);
  expect(links).toMatchObject([{ parent: "A-1", child: "B-1", line: 6 }]);
});

test("links between lists are counted before they are made", async () => {
  const list = `{${"a ".repeat(3000)}}`;
  await expect(parseGraphFile(`digraph G {\n${list} -> ${list}\n}`, "g.dot", DEFAULT_LIMITS)).rejects.toMatchObject({
    diagnostics: [{ message: "a graph of 9000000 links is over the limit of 5000000", at: { line: 2 } }],
  });
});

test("a value of ten million characters is read", () => {
  const text = `digraph G {\n"A-1" [label="${"a".repeat(1e7)}"];\n}\n`;
  expect(scanStatements(text)?.nodes[0]?.attributes.label?.length).toBe(1e7);
});
