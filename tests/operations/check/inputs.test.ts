import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { cites, createCase, graphFile, itemFile, reviewedCase, sha256 } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const SETTINGS = "strict: true\ncommands: {soak: [sh, soak.sh]}\n";
const soak = (more = "") => `evidence: {type: command, configuration: {name: soak${more}}}`;

/** Reviewed once the files are tracked, as inputs must be. */
async function committed(items: Record<string, string>, files: Record<string, string>, links: string[] = []) {
  const repo = await reviewedCase(items, links, { "surety.yaml": SETTINGS, ...files });
  repo.commit();
  (await repo.reviewAll()).commit();
  return repo;
}

async function raises(repo: Repo, command = "check") {
  const { stdout } = await repo.run(`${command} --since HEAD --format json`);
  const { findings } = JSON.parse(stdout) as { findings: Record<"code" | "severity" | "message", string>[] };
  return findings
    .filter(({ code }) => code === "raised-score")
    .map(({ severity, message }) => `${severity}: ${message.replace(/.*its review: /, "")}`);
}

test("an edited script stops the gate until it is reviewed, and diff names the reviewer", async () => {
  const repo = await committed({ "EV-1": soak() }, { "soak.sh": "exit 1\n" });
  repo.write({ "soak.sh": "exit 0\n" });
  expect(await raises(repo)).toEqual(["error: soak.sh was changed"]);
  expect(await raises(repo, "lint")).toEqual(["warning: soak.sh was changed"]);
  expect((await repo.ok("review --show")).stdout).toMatch(/^Changed inputs: EV-1[^]*-exit 1\n +\+exit 0/);

  await repo.ok("manage set-item EV-1");
  expect(await raises(repo)).toEqual([]);
  const pairs = [
    ["soak.sh", sha256("exit 0\n")],
    ["the command soak", sha256('["sh","soak.sh"]')],
  ];
  const attribute = `inputs="${sha256(JSON.stringify(pairs))}"`;
  expect(repo.read(".dotstop.dot")).toContain(attribute);
  expect(readFileSync("fixtures/formats/graph-v1-inputs.dot", "utf8")).toContain(attribute);

  repo.git("commit", "-qam", "Review", "--author", "Second Reviewer <second@example.org>");
  expect((await repo.ok("diff HEAD~1")).stdout).toContain("inputs: Reviewed by Second Reviewer <second@example.org>");
  // Other line ends are no change.
  expect((await repo.write({ "soak.sh": "exit 0\r\n" }).ok("review --show")).stdout).toBe("Nothing awaits review.\n");
});

test("the stored fixture opens with nothing to review", async () => {
  const repo = await committed({ "EV-1": soak() }, { "soak.sh": "exit 0\n" });
  repo.write({ ".dotstop.dot": readFileSync("fixtures/formats/graph-v1-inputs.dot") });
  expect((await repo.ok("review --show")).stdout).toBe("Nothing awaits review.\n");
});

test("declared inputs count, and files that Git does not track do not", async () => {
  const files = { "soak.sh": ". lib/a.sh\n", "lib/a.sh": "exit 1\n" };
  const repo = await committed({ "EV-1": soak(', inputs: ["lib/*"]') }, files);
  expect(await raises(repo.write({ "lib/built.o": "" }))).toEqual([]);
  expect(await raises(repo.write({ "lib/a.sh": "exit 0\n" }))).toEqual(["error: lib/a.sh was changed"]);
});

test("a new run of the same tests is listed and passes; losing the failing test does not pass", async () => {
  const report = (rest: string) => ({ "r.xml": `<testsuite><testcase name="a"/>${rest}</testsuite>` });
  const items = { "TOP-1": "", "EV-1": "evidence: {type: junit, configuration: {path: r.xml}}", "EV-2": soak() };
  const files = { ...report('<testcase name="b"><failure/></testcase>'), "soak.sh": "exit 0\n" };
  const repo = await committed(items, files, ["TOP-1 -> EV-1", "TOP-1 -> EV-2"]);
  expect(await raises(repo.write(report('<testcase name="b"/>')))).toEqual([]);
  const { stdout } = await repo.ok("diff HEAD");
  expect(stdout).toContain("EV-1: r.xml holds a new run");
  // The command is not run, and blinds diff to nothing else.
  expect(stdout).toMatch(/TOP-1: was between 0(\.0)? and 0\.5.*, now between 0\.5 and 1/);
  expect(await raises(repo.write(report("")))).toEqual(["error: the tests in r.xml are not the same ones"]);
});

test("opting in to strict is no review of a raise", async () => {
  const repo = await committed({ "EV-1": `${cites("e.txt")}score: 0.2` }, { "e.txt": "e\n", "surety.yaml": "" });
  repo.edit("items/EV-1.md", "0.2", "0.9");
  expect(await raises(repo)).toEqual(["warning: score went from 0.2 to 0.9"]);
  await repo.ok("manage strict");
  expect(await raises(repo)).toEqual(["error: score went from 0.2 to 0.9"]);
});

test("a script above the case's folder, a declared folder and a plugin's data are inputs", async () => {
  const repo = createCase({}, [], {
    "case/.dotstop.dot": graphFile(["EV-1", "EV-2"]),
    "case/EV-1.md": itemFile("It soaks.", soak(", inputs: [tests/]")),
    "case/EV-2.md": itemFile("It is within limits.", "evidence: {type: limits}"),
    "case/surety.yaml": "strict: true\ncommands: {soak: [sh, ../soak.sh]}\n",
    "case/.dotstop_extensions/validators.mjs": "export const limits = () => ({ score: 1 });\n",
    "case/.dotstop_extensions/limits.json": "1\n",
    "case/tests/a.sh": "exit 1\n",
    "soak.sh": "exit 1\n",
  });
  repo.commit();
  await repo.ok("-C case manage set-item EV-1 EV-2");
  repo.commit();
  expect(await raises(repo, "-C case check")).toEqual([]);
  repo.write({ "soak.sh": "exit 0\n", "case/.dotstop_extensions/limits.json": "2\n" }).remove("case/tests/a.sh");
  expect(await raises(repo, "-C case check")).toEqual([
    "error: ../soak.sh was changed",
    "error: tests/a.sh was removed",
    "error: the plugin .dotstop_extensions/limits.json was changed",
  ]);
  expect((await repo.ok("-C case review --show")).stdout).toContain("outside the project");
});

test("an ignored report beside a tracked one hides no lost test, and untracking the last one can be reviewed", async () => {
  const report = (rest = "") => `<testsuite><testcase name="a"/>${rest}</testsuite>`;
  const items = { "EV-1": "evidence: {type: junit, configuration: {path: [r.xml, built.xml], rule: share}}" };
  const files = { "r.xml": report('<testcase name="b"><failure/></testcase>'), "built.xml": report() };
  // Reviewed while nothing is tracked, so that no inputs are recorded.
  const repo = await reviewedCase(items, [], { ...files, "surety.yaml": SETTINGS, ".gitignore": "built.xml\n" });
  repo.commit();
  expect(await raises(repo.write({ "r.xml": report() }))).toEqual([
    "error: the tests in r.xml, built.xml are not the same ones",
  ]);
  repo.git("rm", "-qf", "--cached", "r.xml");
  expect((await repo.run("check --since HEAD")).stdout).toContain("surety manage set-item --inputs EV-1");
  await repo.ok("manage set-item --inputs EV-1");
  expect(await raises(repo)).toEqual([]);
});

test("a rename beside a cosmetic change hides no edited script", async () => {
  const repo = await committed({ "EV-1": soak() }, { "soak.sh": "exit 1\n" });
  repo.edit(".dotstop.dot", /, inputs="\w+"/, "").commit();
  await repo.ok("manage rename-item EV-1 EV-2");
  repo.commit();
  await repo.edit("items/EV-2.md", " holds", "\nholds").ok("review --cosmetic");
  const { stdout } = await repo.write({ "soak.sh": "exit 0\n" }).run("check --since HEAD~1");
  expect(stdout).toMatch(/error: an edit may raise the score of EV-2/);
});
