import { expect, test } from "@jest/globals";
import { cites, createCase, itemFile, reviewedCase } from "../../support/cases.ts";

const FILE = "items/A-1.md";
const holding = (yaml: string) => itemFile("A-1 holds.", yaml);

test.each<[before: string, words: string[], after: string]>([
  ["# Why.\nscore: 0.5 # By eye.", ["set-score", "A-1", "0.90"], "# Why.\nscore: 0.9 # By eye."],
  ["score:\n  ann: 0.5", ["set-score", "A-1", "1", "--expert", "bo"], "score:\n  ann: 0.5\n  bo: 1"],
  ["score:\n  ann: 0.5\n  bo: 1", ["set-score", "A-1", "--remove", "--expert", "ann"], "score:\n  bo: 1"],
  ["", ["set-score", "A-1", ".5", "--completeness"], "completeness: 0.5"],
  [cites("a", "b"), ["remove-reference", "A-1", "1"], cites("b")],
  ["", ["set", "A-1", "asil=D", "combine=min", "public=true"], "asil: D\ncombine: min\npublic: true"],
  ["", ["set", "A-1", "release=1.10", "agent=007"], 'release: "1.10"\nagent: "007"'],
  ["score:\n  ann: 0.5", ["set", "A-1", "score.j.doe=0.90"], "score:\n  ann: 0.5\n  j.doe: 0.9"],
  ["score: 0.7\nbounds: [0.6, 0.8]", ["set", "A-1", "bounds.2=0.90"], "score: 0.7\nbounds: [0.6, 0.9]"],
  ["score: 2", ["set", "A-1", "score=0.2"], "score: 0.2"],
  ["score:\n  ann: 0.5\nasil: D", ["set", "A-1", "--unset", "score.ann"], "asil: D"],
  [cites("a"), ["set", "A-1", "references.1.path=b"], cites("b")],
  [
    "score: 1",
    ["set", "A-1", "evidence={type: junit, configuration: {path: r.xml}}", "--unset", "score"],
    "evidence:\n  type: junit\n  configuration:\n    path: r.xml",
  ],
])("with %j, %j leaves the rest of the file as it is", async (before, words, after) => {
  const repo = createCase({ "A-1": before }, [], { a: "A", b: "B" });
  const expected = { ...repo.snapshot(), [FILE]: holding(after) };
  await repo.ok(["manage", ...words]);
  expect(repo.snapshot()).toEqual(expected);
});

test.each<[line: string, code: number, says: string]>([
  ["set B-1 C-1 bounds=[0.4,0.6]", 1, "do not enclose its score, 0.9"],
  ["set A-1 defeats=[B-1]", 1, "[defeats-cycle]"],
  ["set B-1 normative=false", 1, "[non-normative-link]"],
  ["set B-1 combine=sum", 1, "[frontmatter]"],
  ["set B-1 C-1 score=0.1", 1, "C-1 has a score by ann, which score would replace"],
  ["set C-1 score={bo:0.1}", 1, "[would-drop-judgement]"],
  ["set B-1 score.bo=0.1", 1, "B-1 has a score without a name"],
  ["set B-1 evidence.type=junt", 1, "there is no validator junt"],
  ["set C-1 references.1.path=lost", 1, "lost"],
  ["set C-1 references.why=x", 1, "[bad-key]"],
  ["set C-1 __proto__.a=x", 1, "[bad-key]"],
  ["set B-1 Z-9 asil=D", 1, "[unknown-item]"],
  ["set B-1", 2, "KEY=VALUE is missing"],
  ["set asil=D", 2, "ITEM is missing"],
  ["set-score C-1 0.1", 1, "[would-drop-judgement]"],
  ["set-score B-1 0,9", 2, "VALUE must be a number from 0 to 1"],
  ["set-score B-1", 2, "give either VALUE or --remove"],
  ["remove-reference C-1 3", 1, "1: file a\n  2: file b"],
  ["remove-reference C-1 0", 1, "[no-reference]"],
])("manage %s is refused, and nothing is written", async (line, code, says) => {
  const items = { "A-1": "", "B-1": "score: 0.5", "C-1": `score: {ann: 0.9}\n${cites("a", "b")}` };
  const repo = createCase(items, ["A-1 -> B-1"], { a: "A", b: "B" });
  const before = repo.snapshot();
  expect(await repo.run(`manage ${line}`)).toMatchObject({ code, stderr: expect.stringContaining(says) });
  expect(repo.snapshot()).toEqual(before);
});

test("removing all of an item's scores names each expert", async () => {
  const repo = createCase({ "A-1": "score: {ann: 0.9, bo: 0.1}" });
  expect((await repo.ok("manage set A-1 --unset score")).stderr).toContain("by ann (0.9), bo (0.1)");
  expect(repo.read(FILE)).toBe(holding(""));
});

test("an edit records no review, and says so only when one is needed", async () => {
  const repo = await reviewedCase({ "A-1": "score: 0.5", "D-1": "" }, [], { "surety.yaml": "strict: true\n" });
  const graph = repo.read(".dotstop.dot");
  const said = async (...words: string[]) => (await repo.ok(["manage", ...words])).stderr;
  const NEEDED = "INFO: A-1 needs a review: surety review A-1\n";
  expect(await said("set", "A-1", "asil=D")).toBe("");
  expect(await said("reword", "A-1", "New.")).toBe(NEEDED);
  expect(await said("reword", "A-1", "A-1 holds.")).toBe("");
  expect(await said("set-score", "A-1", "0.9")).toBe(NEEDED);
  expect(await said("set-score", "A-1", "0.5")).toBe("");
  expect(await said("set", "D-1", "defeats=[A-1]")).toBe("INFO: 2 items need a review: surety review\n");
  expect(repo.read(".dotstop.dot")).toBe(graph);
});

test("set keeps UTF-16 and CRLF", async () => {
  const encoded = (yaml: string) => Buffer.from(`\ufeff${holding(yaml).replaceAll("\n", "\r\n")}`, "utf16le");
  const repo = createCase({ "A-1": "" }, [], { [FILE]: encoded("") });
  await repo.ok("manage set A-1 asil=D");
  expect(repo.snapshot()[FILE]).toBe(encoded("asil: D").toString("latin1"));
});

test("set-score says when there is no such number to remove", async () => {
  const repo = createCase({ "A-1": "score: {ann: 0.9}" });
  expect((await repo.ok("manage set-score A-1 --remove")).stderr).toContain("Nothing was removed");
  expect(repo.read(FILE)).toBe(holding("score: {ann: 0.9}"));
});
