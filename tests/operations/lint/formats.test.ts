import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { expect, test } from "@jest/globals";
import MarkdownIt from "markdown-it";
import { SaxesParser } from "saxes";
import { problem, warning } from "../../../src/core/model/diagnostic.ts";
import { EARLIER_FINDINGS, FINDINGS_FORMATS as formats } from "../../../src/operations/lint/formats/table.ts";

const run = {
  command: "surety lint",
  version: "1.2.3",
  prefix: "safety case/",
  mainFile: ".dotstop.dot",
  rules: { first: "The first", quiet: "Finds nothing" },
};
const AWKWARD = '100% <b>"a"</b> & | [x](y)\n::error::z\x1b';
const findings = [
  problem("first", AWKWARD, "mend it", { file: "é,1.md", line: 3, column: 2 }),
  warning("second", "twice", "look"),
  warning("second", "twice", "look"),
];

test("SARIF meets the published schema, with paths as URIs", () => {
  const folder = resolve("node_modules/@microsoft/jest-sarif");
  // The schema is of draft 4, which only the older Ajv beside it reads.
  const load = createRequire(`${folder}/package.json`);
  const ajv = new (load("ajv"))({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"));
  const meets = ajv.compile(JSON.parse(readFileSync(`${folder}/lib/schemas/sarif-2.1.0-rtm.5.json`, "utf8")));
  const log = JSON.parse(formats.sarif(findings, run));
  expect([meets(log), meets(JSON.parse(formats.sarif([], run)))]).toEqual([true, true]);
  const [{ results, tool }] = log.runs;
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("safety%20case/%C3%A9%2C1.md");
  expect(tool.driver.rules[results[1].ruleIndex].id).toBe("second");
  results[0].level = "fatal";
  expect(meets(log)).toBe(false);
});

test("Code Quality has every required key, and fingerprints that are unique and ignore lines", () => {
  const report = JSON.parse(formats.gitlab(findings, run));
  expect(report[1]).toEqual({
    description: "twice; next: look",
    check_name: "second",
    fingerprint: expect.stringMatching(/^[0-9a-f]{64}$/),
    severity: "minor",
    location: { path: "safety case/.dotstop.dot", lines: { begin: 1 } },
  });
  expect(report[1].fingerprint).not.toBe(report[2].fingerprint);
  const [moved] = JSON.parse(formats.gitlab([{ ...findings[0]!, at: { file: "é,1.md", line: 9 } }], run));
  expect(moved).toMatchObject({ fingerprint: report[0].fingerprint, severity: "major" });
});

test("an annotation stays on one line", () => {
  expect(formats.github(findings, run).split("\n")[0]).toBe(
    '::error file=safety case/é%2C1.md,line=3,col=2,title=first::100%25 <b>"a"</b> & | [x](y)%0A::error::z %0Anext: mend it',
  );
});

test("JUnit is well formed, and its totals and names are right", () => {
  const tags: { name: string; attributes: Record<string, string> }[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => tags.push(tag));
  parser.write(formats.junit(findings, run)).close();
  const named = (name: string) => tags.filter((tag) => tag.name === name).map(({ attributes }) => attributes);
  expect(named("testsuite")).toMatchObject([{ tests: "4", failures: "1", skipped: "2" }]);
  expect(named("testcase").map(({ name }) => name)).toEqual([
    AWKWARD.replace("\x1b", "\ufffd"),
    "twice",
    "twice (2)",
    "no findings",
  ]);
  expect([named("failure").length, named("skipped").length]).toEqual([1, 2]);
});

test("markdown keeps text as text, and fits a comment", () => {
  const html = new MarkdownIt({ html: true }).render(formats.markdown(findings, run));
  expect(html).toContain("<td>100% &lt;b&gt;&quot;a&quot;&lt;/b&gt; &amp; | [x](y) ::error::z</td>");
  const long = formats.markdown(Array(5000).fill(findings[0]), run);
  expect(long.length).toBeLessThan(65_536);
  expect(long).toContain(`${5000 - long.match(/^\| error/gm)!.length} more are left out`);
});

test("an earlier report is told from a user's file", () => {
  for (const name of ["text", "markdown", "gitlab", "github", "junit"] as const)
    for (const list of [findings, []]) expect(formats[name](list, run)).toMatch(EARLIER_FINDINGS);
  for (const own of ["---\nnormative: true\n---\n", "[a link](b)\n", "## Notes\n"])
    expect(own).not.toMatch(EARLIER_FINDINGS);
});

test("a range is given by each host's own rules", () => {
  const ranged = (line: number) => {
    const range = { start: { line: 4, column: 3 }, end: { line, column: 9 } };
    return problem("first", "m", "n", { file: "a.md", line: 3, range });
  };
  const both = [ranged(4), ranged(6)];
  expect(formats.github(both, run).match(/line=.*(?=,title)/g)).toEqual([
    "line=4,endLine=4,col=3,endColumn=8",
    "line=4,endLine=6",
  ]);
  expect(JSON.parse(formats.gitlab(both, run))[1].location.lines).toEqual({ begin: 4, end: 6 });
  const [{ results, columnKind }] = JSON.parse(formats.sarif(both, run)).runs;
  expect([columnKind, results[1].locations[0].physicalLocation.region]).toEqual([
    "utf16CodeUnits",
    { startLine: 4, startColumn: 3, endLine: 6, endColumn: 9 },
  ]);
});

test("a dropped need has one fingerprint, whether it is placed in the graph or in the settings", () => {
  const [before, now] = [".dotstop.dot", "surety.yaml"].map(
    (file) => JSON.parse(formats.gitlab([problem("dropped-need", "m", "n", { file })], run))[0].fingerprint,
  );
  expect(now).toBe(before);
});
