import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { GraphEditor } from "../../../src/core/syntax/dot/editor.ts";
import { parseGraphFile } from "../../../src/core/syntax/dot/parse.ts";
import { scanStatements } from "../../../src/core/syntax/dot/scan.ts";
import { mergeGraphFiles } from "../../../src/operations/merge/graph.ts";
import { createCase } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

const SPACED = readFileSync("fixtures/formats/graph-v1-spaced.dot", "utf8");
const MARK = /# Spaced.*\n/;
const dense = (text: string) => text.replace(MARK, "").replaceAll(";\n\n", ";\n");
const review = (text: string, name: string) => text.replace(`\n"${name}" [sha=""]`, `\n"${name}" [sha="a"]`);

test("plain Git merges reviews of neighbouring items in a new project", async () => {
  const repo = Repo.create();
  await repo.ok("init");
  for (const id of [1, 2]) await repo.ok(`manage create-item A ${id} items --text Old.`);
  const base = repo.commit();
  const reword = async (name: string) => {
    repo.git("checkout", "-q", "-b", name, base);
    await repo.edit(`items/${name}.md`, "Old", "New").ok(`manage set-item ${name}`);
    repo.commit();
  };
  await reword("A-1");
  await reword("A-2");
  repo.git("merge", "A-1");
  expect(await repo.unreviewed()).toEqual([]);
  await repo.ok("--needs init");
  expect(repo.read(".needs.dot")).toMatch(MARK);
});

test("format converts only when asked, and a second graph follows the first", async () => {
  const repo = createCase({ "A-1": "", "A-2": "" }, [], { ".dotstop.dot": dense(SPACED) });
  for (const [flag, text] of [
    ["", dense(SPACED)],
    ["--spaced", SPACED],
    ["", SPACED],
    ["--no-spaced", dense(SPACED)],
  ]) {
    await repo.ok(`manage format ${flag}`);
    expect(repo.read(".dotstop.dot")).toBe(text);
  }
  await repo.ok("--needs init");
  expect(repo.read(".needs.dot")).not.toMatch(MARK);
});

test.each(["\n", "\r\n"])("edits keep the layout, with %j", async (end) => {
  const edited = async (text: string) => {
    const editor = new GraphEditor(await parseGraphFile(text.replaceAll("\n", end), "g.dot", DEFAULT_LIMITS));
    editor.removeNodes(["A-2"]);
    editor.setNode("A-3", { sha: "" });
    editor.setLink("A-1", "A-3", { sha: "" });
    return editor.toString();
  };
  expect(await edited(SPACED)).toBe(SPACED.replaceAll("A-2", "A-3").replaceAll("\n", end));
  expect(scanStatements(await edited(SPACED))?.nodes).toHaveLength(2);
  // Without the mark, blank lines are someone's own, and an edit neither adds nor removes one.
  expect((await edited(SPACED.replace(MARK, ""))).split("{")[1]).toBe(
    '\n"A-1" [sha=""];\n\n\n"A-3" [sha=""];\n\n"A-1" -> "A-3" [sha=""];\n}\n'.replaceAll("\n", end),
  );
});

test("the driver keeps the layout, and takes a change of it from either side", async () => {
  const merged = async (base: string, ours: string, theirs: string) =>
    (await mergeGraphFiles({ base, ours, theirs }, "g.dot")).text;
  const grown = SPACED.replace('"A-1" ->', '"A-3" [sha=""];\n\n$&');
  expect(await merged(SPACED, review(SPACED, "A-2"), grown)).toBe(review(grown, "A-2"));
  // A comment that is carried over stands right above the graph.
  const lines = (text: string) => [MARK.test(text), text.split("{")[1]];
  expect(await merged(dense(SPACED), SPACED, dense(grown))).toBe(grown);
  expect(lines(await merged(dense(SPACED), dense(grown), SPACED))).toEqual(lines(grown));
  expect(await merged(SPACED, grown, dense(SPACED))).toBe(dense(grown));
  expect(await merged(SPACED, dense(SPACED), grown)).toBe(dense(grown));
});
