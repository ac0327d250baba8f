import { expect, test } from "@jest/globals";
import { readCase } from "../../../src/case/open.ts";
import { buildReport } from "../../../src/operations/publish/report/build.ts";
import { redactor } from "../../../src/operations/publish/report/redact.ts";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const quiet = () => undefined;
const log = { report: quiet, info: quiet, debug: quiet, progress: quiet };

function reportOf({ root }: Repo, env = {}) {
  return readCase({ root, graph: "main", runtime: { env, log, plugins: true, workers: 1 } }, (open) =>
    buildReport(open, { name: "Pump", validate: true, sensitivity: true }),
  );
}

const pump = () =>
  reviewedCase(
    { "A-TOP": "", "A-TOP-1": `score: {tester: 0.8}\n${cites("a.c")}`, "B-2": `score: 0.4\n${cites("a.c", "b.bin")}` },
    ["A-TOP -> A-TOP-1", "A-TOP -> B-2"],
    { "a.c": "int a;\n", "b.bin": new Uint8Array([0, 1, 2]) },
  );

test("a report holds the sums, shared evidence, reviewers, history and the diff of a void review", async () => {
  const repo = await pump();
  const commit = repo.commit();
  const report = await reportOf(repo);
  expect(report.claims[0]).toMatchObject({ name: "A-TOP", score: expect.closeTo(0.6), standing: "upheld" });
  expect(report.overview).toMatchObject({ blockers: [], history: { series: [{ scores: [expect.closeTo(0.6)] }] } });
  expect(report.overview.actions[0]).toMatchObject({ id: "B-2", gain: expect.closeTo(0.3) });
  expect(report.contents).toEqual([
    { kind: "code", language: "c", text: "int a;" },
    { kind: "summary", text: "Large or binary content of 3 bytes, not shown." },
  ]);
  expect(report.details[1]).toMatchObject({ review: { by: { commit } }, sensitivity: [{ value: 0.5 }] });

  const changed = await reportOf(repo.write({ "a.c": "int b; // hunter2hunter2\n" }), { X_TOKEN: "hunter2hunter2" });
  expect([report.commit?.dirty, changed.commit?.dirty]).toEqual([undefined, true]);
  expect(changed.overview.blockers).toContain("2 items await review.");
  expect(changed.details[1]?.review.changes[0]?.hunks[0]?.lines).toEqual(["-int a;", "+int b; // ***"]);
  expect(JSON.stringify(changed)).not.toMatch(new RegExp(`hunter2|${repo.root}`));
});

test.each([
  ["a file cited with backslashes", "docs/a.txt", true],
  ["a new file under a cited glob", "src/new.c", true],
  ["a tracked test report", "results/kept.xml", true],
  ["a plugin", ".dotstop_extensions/helper.py", true],
  ["a test report that is not tracked", "results/fresh.xml", undefined],
  ["a file that nothing reads", "notes.txt", undefined],
])("after a change to %s (%s), the report marks uncommitted work: %s", async (_, path, dirty) => {
  const passed = '<testsuite><testcase name="stops"/></testsuite>';
  const repo = createCase(
    {
      "A-1": "references: [{type: file, path: 'docs\\a.txt'}, {type: glob, pattern: 'src/*.c'}]",
      "A-2": "evidence: {type: junit, configuration: {path: ['results/*.xml']}}",
    },
    [],
    { "docs/a.txt": "a", "src/a.c": "a", "results/kept.xml": passed, "notes.txt": "a" },
  );
  repo.commit();
  expect((await reportOf(repo.write({ [path]: `${passed}\n` }))).commit?.dirty).toBe(dirty);
});

test("outside Git and with a broken reference it still publishes, and a page is not taken for an item", async () => {
  const repo = (await pump()).remove(".git").remove("b.bin");
  const { references } = (await reportOf(repo)).details[2] ?? {};
  expect(references).toMatchObject([{ content: 0 }, { origin: "b.bin", problem: expect.stringContaining("b.bin") }]);
  expect((await repo.run("publish")).code).toBe(1);
  expect(repo.exists("docs/trustable/A-TOP.md")).toBe(true);
  expect(JSON.parse((await repo.run("publish --format json")).stdout)).toMatchObject({ written: [], removed: [] });
});

test("a cited artifact shows only its public items", async () => {
  const items = { "L-API": "public: true", "L-INNER": `score: 1\n${cites("a.c")}` };
  const library = await reviewedCase(items, ["L-API -> L-INNER"], { "a.c": "int a;\n" });
  library.commit();
  expect(await library.run("export --artifact lib.json -P Lib")).toMatchObject({ code: 0 });
  const reference = "references: [{type: artifact, path: lib.json, roots: [L-API]}]";
  const report = await reportOf(createCase({ "A-1": reference }, [], { "lib.json": library.read("lib.json") }));
  expect(report.nested).toMatchObject([{ name: "Lib", claims: [{ name: "L-API", score: 1 }] }]);
  expect(report.details[0]?.references[0]?.report).toEqual({ key: report.nested[0]?.key, roots: ["L-API"] });
  expect(JSON.stringify(report)).not.toContain("L-INNER");
});

test("messages lose the project's folder and passwords, and keep paths that only look alike", () => {
  const { all } = redactor("/app", { MINE: "0123456789" }, new Set(["MINE"]));
  expect(all("/app/a.c src/app/b /apple https://u:pw@example.com 0123456789")).toBe(
    "./a.c src/app/b /apple https://example.com ***",
  );
});

const PASSED = '<testsuite><testcase name="a"/></testsuite>';

const tested = () =>
  reviewedCase(
    {
      "A-TOP": "",
      "A-1": `score: 0.6\n${cites("a.c")}`,
      "A-2": "evidence: {type: junit, configuration: {path: r.xml}}",
    },
    ["A-TOP -> A-1", "A-TOP -> A-2"],
    { "a.c": "a", "r.xml": PASSED, ".gitignore": "r.xml\n" },
  );

test("the history has ranges where validators were not run, and ends with the report's own score", async () => {
  const repo = await tested();
  repo.commit();
  repo.write({ "main.c": "" }).commit();
  const [low, high] = [expect.closeTo(0.3), expect.closeTo(0.8)];
  expect((await reportOf(repo)).overview.history?.series).toEqual([
    { name: "A-TOP", scores: [low, high], upTo: [high, null] },
  ]);
  await repo.ok("publish --figures --validators all -o all");
  expect(decodeURIComponent(repo.read("all/figs/A-TOP.svg"))).toContain(": 0.8, with today");
  await repo.ok("publish --no-validate --plain -o none");
  expect(repo.read("none/trustable_report_for_Software.md")).toContain("| 0.3 to 0.8 |");

  const { history } = (await reportOf(repo.write({ "a.c": "b" }))).overview;
  expect(history?.points.map(({ present }) => present)).toEqual([undefined, undefined, true]);
  expect(history?.series[0]?.scores).toEqual([low, low, 0.5]);
}, 60_000);

test("a missing report is named as the cause, and a failed test is not taken for one", async () => {
  const repo = await tested();
  const failed = await reportOf(repo.write({ "r.xml": PASSED.replace("/>", "><failure/></testcase>") }));
  expect(JSON.stringify(failed.overview)).not.toMatch(/missing.report|report is missing/);
  const { overview } = await reportOf(repo.remove("r.xml"));
  expect(overview.blockers).toContain("A report is missing (no JUnit report matches r.xml): A-2.");
  expect(overview.top[0]?.losses).toMatchObject([{ kind: "missing_report", item: "A-2", points: expect.closeTo(0.5) }]);
  expect(overview.actions.filter(({ id }) => id === "A-2")).toMatchObject([
    { kind: "missing_report", gain: expect.closeTo(0.5) },
  ]);
});

test("a waiver is named as the cause, and an action concerns it", async () => {
  const repo = await reviewedCase(
    { "A-TOP": "", "A-1": `score: 1\n${cites("a.c")}`, "A-2": "waived: No network." },
    ["A-TOP -> A-1", "A-TOP -> A-2"],
    { "a.c": "a" },
  );
  const { overview } = await reportOf(repo);
  expect(overview.blockers).toContain("A waiver counts as 0: A-2.");
  expect(overview.actions).toMatchObject([{ kind: "waiver", id: "A-2", claim: "A-TOP", gain: 0.5 }]);
});
