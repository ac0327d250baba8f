import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { linkLabel, type Graph } from "../../../../src/core/model/graph.ts";
import { DEFAULT_LIMITS } from "../../../../src/core/model/limits.ts";
import { GraphEditor } from "../../../../src/core/syntax/dot/editor.ts";
import { formatGraphFile, freshGraphFile, renderGraph } from "../../../../src/core/syntax/dot/format.ts";
import { parseGraphFile } from "../../../../src/core/syntax/dot/parse.ts";

const parse = (text: string) => parseGraphFile(text, "g.dot", DEFAULT_LIMITS);
const file = (...lines: string[]) => ["# header", "digraph G {", ...lines, "}", ""].join("\n");

async function edited(text: string, edit: (editor: GraphEditor) => void) {
  const editor = new GraphEditor(await parse(text));
  edit(editor);
  return editor.toString();
}

describe("the editor", () => {
  test.each([
    ['"A-1" [sha=1ac2];', "new", '"A-1" [sha="new"];'],
    ['"A-1" [sha=1ac2];', "1ac2", '"A-1" [sha=1ac2];'],
    ['  "A-1" [label="sha=a]", sha = b,x=1] // why', "new", '  "A-1" [label="sha=a]", sha = "new",x=1] // why'],
    ['"A-1" [label=<<a sha="b">]</a>>];', "new", '"A-1" [label=<<a sha="b">]</a>>, sha="new"];'],
    ['"A-1" [x=1 // why\n];', "new", '"A-1" [x=1, sha="new" // why\n];'],
    ['"A-1" [x=1];', "new", '"A-1" [x=1, sha="new"];'],
    ['"A-1";', "new", '"A-1" [sha="new"];'],
    ['"A-1" // why\n;', "new", '"A-1" [sha="new"] // why\n;'],
    ['"A-1" [sha=a, x=1, sha=b];', undefined, '"A-1" [x=1];'],
    ['"A-1" [x=1, // why\n sha=b];', undefined, '"A-1" [x=1, // why\n];'],
    ['"A-1" [x=1 sha="a"y=2];', undefined, '"A-1" [x=1 y=2];'],
  ])("in %j sets sha to %j", async (before, sha, after) => {
    expect(await edited(file(before), (editor) => editor.setNode("A-1", { sha }))).toBe(file(after));
  });

  test.each(["\n", "\r\n"])("adds lines where trudag sorts them, ending in %j", async (lineEnd) => {
    const before = file('"Z-1";', '"b-1" [sha=1a];', '"D-1";', '"Z-1" -> "D-1";', '"D-1" -> "b-1";');
    const after = file(
      ...['"Z-1";', '"b-1" [sha=1a];', '"C-1";', '"D-1";', '"E-1";'],
      ...['"Z-1" -> "D-1";', '"Z-1" -> "C-1";', '"C-1" -> "E-1";', '"D-1" -> "b-1";'],
    );
    const text = await edited(before.replaceAll("\n", lineEnd), (editor) => {
      for (const name of ["E-1", "C-1"]) editor.setNode(name, {});
      editor.setLink("C-1", "E-1", {});
      editor.setLink("Z-1", "C-1", {});
    });
    expect(text).toBe(after.replaceAll("\n", lineEnd));
  });

  test("removes a node with its links and its repeats", async () => {
    const text = file('"A-1";', '"B-1";', "# why", '"B-1";', '"A-1" -> "B-1";', '"B-1" -> "C-1";');
    expect(await edited(text, (editor) => editor.removeNodes(["B-1"]))).toBe(file('"A-1";', "# why"));
  });

  test("does not join the two names round a removed one", async () => {
    expect(await edited(file('a"B-1"c'), (editor) => editor.removeNodes(["B-1"]))).toBe(file("a c"));
  });

  test("keeps the first node of a fresh file first", async () => {
    const text = await edited(freshGraphFile(), (editor) =>
      ["Z-1", "B-1", "A-1"].forEach((name) => editor.setNode(name, {})),
    );
    expect(text).toMatch(/^#.*\n#.* \d+\.\d+\.\d+\.\n\n digraph G \{\n"Z-1";\n"A-1";\n"B-1";\n\}$/);
  });

  test("writes what it was asked to in any layout, and formatting keeps it", async () => {
    const name = fc.constantFrom("A-1", "B-1", "C-1", "D-1", "E-1");
    const gap = fc.constantFrom(";\n", "\n", "; ", " ", "; // why\n", " // why\n", " /* a\nb */ ", ";\r\n\t");
    const statements = [
      '"A-1" [sha=1a]',
      '"C-1"',
      '"B-1" [\nx="\\""\n]',
      '"A-1" -> "B-1" -> "C-1" [sha=2b, x=<y>]',
      '"A-1" -> "C-1"',
    ];
    const layout = fc.tuple(fc.shuffledSubarray(statements), fc.array(gap, { minLength: 5, maxLength: 5 }));
    const steps = fc.array(fc.tuple(fc.nat(3), name, name, fc.constantFrom("new", "", undefined)), { maxLength: 5 });
    const meaning = ({ nodes, links }: Graph) =>
      Object.fromEntries(
        [...nodes, ...links].map((entry) => ["name" in entry ? entry.name : linkLabel(entry), entry.attributes]),
      );
    await fc.assert(
      fc.asyncProperty(layout, steps, async ([chosen, gaps], edits) => {
        const editor = new GraphEditor(
          await parse(`digraph G {${chosen.map((text, index) => text + gaps[index]).join("")}}`),
        );
        for (const [kind, a, b, sha] of edits) {
          if (kind === 0) editor.setNode(a, { sha });
          else if (kind === 1) editor.setLink(a, b, { sha });
          else if (kind === 2) editor.removeLink(a, b);
          else editor.removeNodes([a]);
        }
        const written = await parse(editor.toString());
        expect(meaning(written.graph)).toEqual(meaning(editor.graph()));
        const formatted = await parse(formatGraphFile(written));
        expect(meaning(formatted.graph)).toEqual(meaning(written.graph));
        expect(formatGraphFile(formatted)).toBe(formatted.text);
      }),
      { seed: 5, numRuns: 500 },
    );
  });
});

describe("formatting", () => {
  test("sorts as trudag does, moves comments along, and leaves bare values bare", async () => {
    const before = file(
      '"Z-1"',
      '"b-1" -> "A-1";',
      "// why",
      '  "b-1" [sha=1a]; # how',
      '"A-1"; "A-1 a";',
      '"Z-1" -> "b-1"; "Z-1" -> "A-1";',
    );
    expect(formatGraphFile(await parse(before))).toBe(
      file(
        '"Z-1";',
        '"A-1 a";',
        '"A-1";',
        "// why",
        '"b-1" [sha=1a]; # how',
        '"Z-1" -> "b-1";',
        '"Z-1" -> "A-1";',
        '"b-1" -> "A-1";',
      ),
    );
  });

  test("a graph for an artifact has no header, and quotes every value", async () => {
    const { nodes, links } = await parse(file('"B-1" -> "A-1" [sha=1a];', '"B-1";', '"A-1";'));
    expect(renderGraph(nodes, links)).toBe('digraph G {\n"B-1";\n"A-1";\n"B-1" -> "A-1" [sha="1a"];\n}\n');
  });
});
