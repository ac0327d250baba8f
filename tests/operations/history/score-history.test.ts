import { expect, test } from "@jest/globals";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import type { ScoreHistory } from "../../../src/operations/history/schema.ts";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

async function history(repo: Repo, flags = "") {
  const data = JSON.parse((await repo.ok(`history --format json ${flags}`)).stdout) as ScoreHistory;
  v.parse(OUTPUT_SCHEMAS.history!, data);
  return data.points.map(({ gap, scores: [first] }) =>
    gap ? gap.kind : first?.provisional ? [first.score, first.at_most] : first?.score,
  );
}

test("follows commits and tags, with gaps, and skips what the case does not read", async () => {
  const repo = createCase({ "TOP-1": "", "A-1": `score: 0.5\n${cites("a.txt")}` }, ["TOP-1 -> A-1"], { "a.txt": "a" });
  repo.git("commit", "--allow-empty", "-m", "=1+1");
  (await repo.reviewAll()).commit();
  repo.git("tag", "v1");
  repo.write({ "main.c": "" }).commit();
  repo.write({ "a.txt": "b" }).commit();
  repo.write({ "a.txt": "a", "other/A-1.md": "" }).commit();
  repo.remove("other").edit("items/A-1.md", "0.5", "1").commit();
  repo.git("tag", "-a", "-m", "Second", "v2");
  expect(await history(repo)).toEqual(["no-case", 0.5, 0.5, 0, "broken", 1]);
  expect(await history(repo, "--tags")).toEqual([0.5, 1]);
  expect(await history(repo, "A-1 --since v1")).toEqual([0.5, 0.5, 0, "broken", 1]);
  expect(await history(repo, "--limit 1")).toEqual([1]);
  const { stdout, stderr } = await repo.ok("--verbose history");
  expect(stdout).toContain("TOP-1  ·▅▅▁·█\n");
  expect(stderr.match(/differs in nothing/g)).toHaveLength(1);
  expect((await repo.ok("history --format csv")).stdout).toContain(",'=1+1,TOP-1,,,,git,gap:");
  expect(await repo.run("history TOP-2")).toMatchObject({ code: 1, stderr: expect.stringContaining("TOP-1") });
}, 60_000);

test("runs validators on committed reports, gives a range otherwise, and prefers validated records", async () => {
  const store = `import json
def data_store_push(records): json.dump(records, open("records.json", "w"))
def data_store_pull(): return json.load(open("records.json"))
`;
  const repo = await reviewedCase({ "A-1": "score: 0.8\nevidence:\n  type: junit\n  configuration:\n    path: r.xml" });
  repo.commit();
  repo.write({ "r.xml": '<testsuite><testcase name="a"/></testsuite>' }).commit();
  expect(await history(repo)).toEqual([[0, 0.8], 0.8]);
  repo.write({ ".dotstop_extensions/data_store.py": store });
  await repo.ok("score --no-validate --dump data_store");
  expect((await history(repo, "--validators none"))[1]).toEqual([0, 0.8]);
  await repo.ok("score --dump data_store");
  expect(await history(repo, "--validators none")).toEqual([[0, 0.8], 0.8]);
}, 60_000);

test("runs a plugin that differs from today's only when asked", async () => {
  const plugin = ".dotstop_extensions/references.py";
  const code = `from trudag.dotstop.core.reference.references import BaseReference
class Note(BaseReference):
    def __init__(self): pass
    @classmethod
    def type(cls): return "note"
    @property
    def content(self): return b"x"
    def as_markdown(self, filepath=None): return "x"
`;
  const repo = await reviewedCase({ "A-1": "score: 0.5\nreferences:\n  - type: note" }, [], { [plugin]: code });
  repo.commit();
  repo.write({ [plugin]: `${code}# Changed\n` }).commit();
  expect(await history(repo)).toEqual(["old-plugins", 0.5]);
  expect(await history(repo, "--old-plugins")).toEqual([0.5, 0.5]);
}, 60_000);

const JUNIT = (path: string) => `{type: junit, configuration: {path: ${path}}}`;
const PASSED = '<testsuite><testcase name="a"/></testsuite>';

test("one validator that cannot be run leaves the others known, and today's files are named on their row", async () => {
  const repo = await reviewedCase(
    {
      "TOP-1": "",
      "A-1": `evidence: ${JUNIT("kept.xml")}`,
      "A-2": `evidence: ${JUNIT("built.xml")}\n${cites("built.log")}`,
    },
    ["TOP-1 -> A-1", "TOP-1 -> A-2"],
    { ".gitignore": "built.*\n", "kept.xml": PASSED, "built.xml": PASSED, "built.log": "a" },
  );
  repo.commit("A \u001b[31mred \u009b0m subject");
  repo.write({ "main.c": "" }).commit();
  expect(await history(repo)).toEqual([
    [0.5, 1],
    [0.5, 1],
  ]);
  const borrowed = async (flags: string) =>
    (JSON.parse((await repo.ok(`history --format json ${flags}`)).stdout) as ScoreHistory).points.map(
      (p) => p.borrowed,
    );
  expect(await borrowed("")).toEqual([["built.log"], ["built.log"]]);
  expect((await borrowed("--validators all"))[0]).toEqual(["built.log", "built.xml"]);
  for (const format of ["text", "csv", "json"]) {
    const { stdout } = await repo.ok(`history --validators all --format ${format}`);
    expect(stdout.match(/built\.xml/g)).toHaveLength(2);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
}, 60_000);
