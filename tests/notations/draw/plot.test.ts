import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "@jest/globals";
import { instance } from "@viz-js/viz";
import { SaxesParser } from "saxes";
import { cites, createCase, itemFile, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const AWKWARD = '<script> vector<int> | ``` {{ x }} "q" \\N &amp; %date() 安';
let repo: Repo;

beforeAll(async () => {
  const leaf = `score: 0.9\n${cites("proof.txt")}`;
  repo = await reviewedCase(
    { "A-1": "", "A-2": "", "A-3": leaf, "A-4": leaf, "A-5": "", "D-1": "defeats: [A-2]", "N-1": "normative: false" },
    ["A-1 -> A-2", "A-2 -> A-3", "A-1 -> A-4"],
    { "proof.txt": "proof\n" },
  );
  repo.write({ "items/A-4.md": itemFile(AWKWARD, leaf) });
});

async function plot(file: string, flags = "") {
  await repo.ok(`plot -o ${file} ${flags}`.trim());
  return repo.read(file);
}

function textsOf(svg: string) {
  const texts: string[] = [];
  const parser = new SaxesParser();
  parser.on("text", (text) => texts.push(text));
  parser.write(svg).close();
  return texts;
}

const namesIn = (svg: string) => [...svg.matchAll(/<title>(\w-\d)</g)].map(([, name]) => name);

test("says score, review and doubt in words, and keeps text as text", async () => {
  const svg = await plot("a.svg", "-l 80 -u https://example.org/site/");
  expect(namesIn(svg)).toEqual(["A-1", "A-2", "A-3", "A-4", "D-1"]);
  const words = ["0.90", "✗ unreviewed · unsupported", "✓ reviewed · in doubt", "◆ open defeater", "Legend", AWKWARD];
  expect(textsOf(svg)).toEqual(expect.arrayContaining(words));
  expect(svg).toContain('href="https://example.org/site/A.html#a-3"');
  // One suspect link, and the legend's.
  expect(svg.match(/stroke-dasharray="7 4"/g)).toHaveLength(2);
});

test("picks add up, and orphans are drawn on request", async () => {
  expect(namesIn(await plot("a.svg", "--pick A-3 1:0 --pick A-5 :"))).toEqual(["A-2", "A-3", "A-5"]);
  expect(repo.read("a.svg")).toContain("+ 1 below, not shown");
  expect(namesIn(await plot("a.svg", "--pick A-2 0:"))).toEqual(["A-2", "A-3", "D-1"]);
  expect(namesIn(await plot("a.svg", "--orphan-nodes"))).toEqual(["A-1", "A-2", "A-3", "A-4", "A-5", "D-1"]);
});

test("Graphviz reads the DOT back, with its text and every hint", async () => {
  const flags = "-l 80 --orphan-nodes -s A-3,A-4 -s A-1,A-5 -i A-5 A-2 -i A-4 D-1";
  const dot = await plot("a.dot", flags);
  expect(dot.match(/rank=same|style=invis/g)).toHaveLength(4);
  expect(dot).toContain('"A-1" -> "A-4" [style=dashed');
  expect(dot).not.toMatch(/`|\{\{|%/);
  // Graphviz leaves what looks like an entity as it is when it writes SVG.
  const [before = ""] = AWKWARD.split("&");
  expect(textsOf((await instance()).renderString(dot, { format: "svg" })).join()).toContain(before);
  expect(await plot("a.md", flags)).toBe(`\`\`\`plantuml\n${dot}\`\`\`\n`);
});

test.each(["png", "pdf"])("a %s is the same on every run, and depends on the text", async (format) => {
  const draw = async () => {
    const { stderr } = await repo.ok(`plot -o a.${format} --pick A-4 0:0`);
    expect(stderr).toContain("lacks characters such as 安");
    return readFileSync(repo.path(`a.${format}`));
  };
  const first = await draw();
  expect(first.toString("latin1", 1, 4)).toBe(format.toUpperCase());
  expect((await draw()).equals(first)).toBe(true);
  // Digits are equally wide, so only the glyphs differ.
  const drawn: Buffer[] = [];
  for (const text of ["1", "2"]) {
    const other = createCase({ "A-1": "" }, [], { "items/A-1.md": itemFile(text) });
    await other.ok(`plot -o a.${format}`);
    drawn.push(readFileSync(other.path(`a.${format}`)));
  }
  expect(drawn[0]!.equals(drawn[1]!)).toBe(false);
});

test.each([
  ["-o a.gif", 2, "names no format"],
  ["--pick A-1 2", 2, "not UP:DOWN"],
  ["-u javascript:x", 2, "not the address"],
  ["-s A-1,N-1", 1, "no normative item N-1"],
  ["-o .dotstop.dot", 1, "not an earlier result"],
  ["-o items/A-1.md", 1, "not an earlier result"],
])("refuses %s and writes nothing", async (flags, code, message) => {
  const before = repo.snapshot();
  expect(await repo.run(`plot ${flags}`)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect(repo.snapshot()).toEqual(before);
});
