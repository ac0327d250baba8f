import { describe, expect, test } from "@jest/globals";
import type { Diagnostic } from "../../../src/core/model/diagnostic.ts";
import { cites, createCase, graphFile, itemFile, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const tested = (path = "t.xml", more = "") => `evidence: {type: junit, configuration: {path: ${path}${more}}}`;
const report = (...cases: string[]) =>
  `<testsuite>${cases.map((inside, index) => `<testcase name="t${index}">${inside}</testcase>`).join("")}</testsuite>`;
const [PASSED, FAILED] = [report(""), report("<failure/>")];
const SURE = `${cites("e.txt")}score: 1`;

async function check(repo: Repo, flags = "") {
  const { code, stdout, stderr } = await repo.run(`check --format json ${flags}`.trim());
  if (stdout === "") throw new Error(stderr);
  const { findings } = JSON.parse(stdout) as { findings: Diagnostic[] };
  const errors = findings.filter(({ severity }) => severity === "error");
  expect(code).toBe(errors.length > 0 ? 2 : 0);
  return { findings, errors: errors.map(({ code, at }) => `${code} ${at?.file ?? ""}`) };
}

describe("a failing validator", () => {
  test("is an error that tells a failed test from a missing report, whatever the merge base had", async () => {
    const items = { "A-1": "", "A-2": tested(), "A-3": tested("none.xml") };
    const repo = await reviewedCase(items, ["A-1 -> A-2", "A-1 -> A-3"], { "t.xml": FAILED });
    repo.commit();
    for (const flags of ["", "--since HEAD"]) {
      expect((await check(repo, flags)).findings.map(({ message }) => message)).toEqual([
        "the validator junit of A-2 gives 0: 0 of 1 tests passed; failed: t0",
        "the validator junit of A-3 gives no result: no JUnit report matches none.xml",
      ]);
    }
    await repo.ok("lint");
    repo.write({ "surety.yaml": "rules: {failing-validator: warning}" });
    expect((await check(repo)).errors).toEqual([]);
    expect((await check(repo, "--since HEAD")).errors).toHaveLength(2);
  });

  test("is not hidden behind an item that was unreviewed at the merge base, with or without shards", async () => {
    const repo = await reviewedCase({ "A-1": tested(), "A-2": tested("ok.xml") }, [], {
      "t.xml": FAILED,
      "ok.xml": PASSED,
    });
    repo.edit("items/A-1.md", "holds", "stands").commit();
    const expected = ["failing-validator items/A-1.md"];
    expect((await check(repo, "--since HEAD")).errors).toEqual(expected);
    for (const shard of [1, 2]) await repo.ok(`check --shard ${shard}/2 --results ${shard}.json`);
    repo.write({ "t.xml": PASSED });
    expect((await check(repo, "--since HEAD --merge 1.json 2.json")).errors).toEqual(expected);
    expect((await check(repo, "--merge 1.json")).errors).toEqual(["shard-missing "]);
  });

  const doubt = "defeats: [A-1]\nstrength: 0.1";
  test.each<[string, Record<string, string>, string[], boolean]>([
    ["a waived item", { "A-1": "waived: Not ours." }, ["A-1 -> T-1"], false],
    ["an upheld max claim", { "A-1": "combine: max", "B-1": SURE }, ["A-1 -> T-1", "A-1 -> B-1"], false],
    ["a max claim with nothing else", { "A-1": "combine: max" }, ["A-1 -> T-1"], true],
    ["an accepted defeater", { "A-1": SURE, "D-1": `${doubt}\naccepted: It is rare.` }, ["D-1 -> T-1"], false],
    ["an open defeater", { "A-1": SURE, "D-1": doubt }, ["D-1 -> T-1"], true],
    ["a waived item and another", { "A-1": "waived: Not ours.", "B-1": "" }, ["A-1 -> T-1", "B-1 -> T-1"], true],
  ])("beneath %s", async (_, items, links, fails) => {
    const repo = await reviewedCase({ ...items, "T-1": tested() }, links, { "t.xml": FAILED, "e.txt": "e" });
    expect((await check(repo)).errors).toEqual(fails ? ["failing-validator items/T-1.md"] : []);
  });
});

test("minimums and defeaters are judged by the real scores, and the merge base's minimums hold", async () => {
  const items = {
    "A-1": tested("t.xml", ", rule: share"),
    "D-1": `defeats: [A-1]\n${tested("d.xml", ", rule: share")}`,
  };
  const settings = "minimum: {A-1: 0.8}\nrules: {open-defeater: error}";
  const repo = await reviewedCase(items, [], { "t.xml": PASSED, "d.xml": PASSED, "surety.yaml": settings });
  repo.commit();
  expect((await check(repo)).findings).toEqual([]);
  repo.write({ "surety.yaml": "minimum: {A-1: 0.1}" });
  expect((await check(repo, "--since HEAD")).errors).toEqual([]);
  repo.write({ "d.xml": report("", "<failure/>") });
  expect((await check(repo)).errors).toEqual([]);
  expect((await check(repo, "--since HEAD")).errors).toEqual([
    "below-minimum surety.yaml",
    "open-defeater items/D-1.md",
  ]);
});

test("a change that starts a case is held to its own settings", async () => {
  const repo = await reviewedCase({ "A-1": "" }, [], { "surety.yaml": "rules: {unsupported-leaf: error}" });
  repo.git("commit", "--allow-empty", "-qm", "Start");
  expect((await check(repo, "--since HEAD")).errors).toEqual(["unsupported-leaf items/A-1.md"]);
});

test("a case that cannot be scored fails, though the merge base could not be either", async () => {
  const repo = await reviewedCase({ "A-1": `${SURE}\nbounds: [0.1, 0.2]` }, [], { "e.txt": "e" });
  repo.commit();
  expect((await check(repo, "--since HEAD")).errors).toEqual(["unscorable items/A-1.md"]);
});

test("the needs graph and folder modules, at any depth, are in the gate and in the report's verdict", async () => {
  const uses = (folder: string) => `modules: {UP: {source: ${folder}, dir: up}}`;
  const repo = await reviewedCase({ "A-1": SURE }, [], { "e.txt": "e" });
  repo.write({
    "surety.yaml": uses("lib"),
    ".needs.dot": graphFile(["USE-1"]),
    "USE-1.md": itemFile("It is dry."),
    "lib/.dotstop.dot": graphFile([]),
    "lib/surety.yaml": uses("../base"),
    "base/.dotstop.dot": graphFile(["B-1"]),
    "base/B-1.md": itemFile("It stops.", tested()),
    "base/t.xml": FAILED,
  });
  repo.commit();
  const failing = "failing-validator base/B-1.md";
  expect((await check(repo)).errors).toEqual(["unreviewed-item USE-1.md", "unreviewed-item base/B-1.md", failing]);
  expect((await check(repo, "--since HEAD")).errors).toEqual([failing]);
  await repo.ok("publish --html -o out");
  const pages = Object.entries(repo.snapshot()).filter(([path]) => path.startsWith("out/"));
  const published = pages.map(([path]) => repo.read(path)).join("");
  expect(published).toContain("3 other problems were found.");
  expect(published).toContain("in base: the validator junit of B-1 gives 0");
  repo.edit("base/B-1.md", "stops", "halts").write({ "base/t.xml": PASSED });
  expect((await check(repo, "--since HEAD")).errors).toEqual(["unreviewed-item base/B-1.md"]);
});

test("a cited folder module's command runs once, and its failure is in the gate", async () => {
  const cited = "references: [{type: module, name: UP, roots: [B-1]}]\nscore: 1";
  const repo = createCase({ "A-1": cited }, [], {
    "surety.yaml": "modules: {UP: {source: lib, dir: up}}",
    "lib/surety.yaml": 'commands: {t: [sh, -c, "echo ran >> runs.log; exit 1"]}',
    "lib/.dotstop.dot": graphFile(["B-1"]),
    "lib/B-1.md": itemFile("It stops.", "evidence: {type: command, configuration: {name: t}}"),
  });
  repo.commit();
  await repo.ok("-C lib manage set-item B-1");
  (await repo.reviewAll()).write({ "lib/runs.log": "" });
  expect((await check(repo)).errors).toEqual(["failing-validator lib/B-1.md"]);
  expect(repo.read("lib/runs.log")).toBe("ran\n");
});
