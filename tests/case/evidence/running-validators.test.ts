import { expect, test } from "@jest/globals";
import { readResults } from "../../../src/operations/score/shards.ts";
import { reviewedCase } from "../../support/cases.ts";
import { fitsSchema } from "../../support/schemas.ts";

const JS = ".dotstop_extensions/validators.mjs";
const PY = ".dotstop_extensions/validators.py";
const uses = (type: string, configuration = "{}") => `evidence: {type: ${type}, configuration: ${configuration}}`;

const GIVE = `import { appendFileSync } from "node:fs";
export function give(result) {
  appendFileSync("calls", "x");
  console.log("chatter");
  return result;
}`;

test("whole results are kept and multiplied, and equal validators run once", async () => {
  const repo = await reviewedCase(
    {
      "V-1": "evidence: [{type: give, configuration: {score: 0.5, markdown: half}}, {type: rich}]",
      "V-2": uses("give", "{markdown: half, score: 0.5}"),
      "V-3": uses("give", "{score: 0.5, bounds: [0.6, 1]}"),
    },
    [],
    {
      [JS]: GIVE,
      [PY]: `import datetime
def rich(configuration):
    return {"score": 0.5, "bounds": (0.25, 1), "measured_at": datetime.date(2026, 3, 1), "messages": [Warning("old")]}
`,
    },
  );
  const { stdout, stderr } = await repo.ok("score --format json");
  const report = JSON.parse(stdout);
  expect(fitsSchema("score", report)).toBe(true);
  expect(report.scores.map(({ score }) => score)).toEqual([0.25, 0.5, 0]);
  expect(report.scores[0].validation).toEqual({
    score: 0.25,
    bounds: [0.125, 0.5],
    results: [
      { type: "give", score: 0.5, markdown: "half", messages: [] },
      {
        type: "rich",
        score: 0.5,
        bounds: [0.25, 1],
        measuredAt: "2026-03-01",
        messages: [{ severity: "warning", text: "old" }],
      },
    ],
  });
  expect(stderr).toContain("chatter");
  expect(stderr).toContain("V-3: the validator give gave the bounds [0.6,1]");
  expect(repo.read("calls")).toBe("xx");
});

test("validators meet only when they may run side by side", async () => {
  // Each scores 1 only if it sees the other's mark while it runs.
  const repo = await reviewedCase({ "V-1": uses("meet", "[a, b]"), "V-2": uses("meet", "[b, a]") }, [], {
    [PY]: `import os, time
def meet(configuration):
    mine, other = (os.environ["RUN"] + name for name in configuration)
    open(mine, "w").close()
    end = time.time() + float(os.environ["WAIT"])
    while not os.path.exists(other) and time.time() < end:
        time.sleep(0.02)
    return int(os.path.exists(other)), []
`,
  });
  const met = async (flags: string, RUN: string, WAIT: string) =>
    (await repo.ok(`${flags} score`, { env: { RUN, WAIT } })).stdout.match(/= 1/g)?.length;
  expect(await met("-w 2", "one", "0.5")).toBe(1);
  repo.write({ "surety.yaml": "python_parallel: true\n" });
  expect(await met("-w 1", "two", "0.5")).toBe(1);
  expect(await met("-w 2", "three", "20")).toBe(2);
}, 60_000);

test("a JavaScript validator that hangs, throws or exits fails alone, and is logged in order", async () => {
  const names = ["spins", "throws", "exits", "silent", "fine"];
  const repo = await reviewedCase(Object.fromEntries(names.map((name) => [`V-${name}`, uses(name)])), [], {
    "surety.yaml": "limits: {validator_seconds: 2}\n",
    ".dotstop_extensions/validators.cjs": `module.exports = {
      spins() { for (;;); },
      throws() { throw new Error("no rig"); },
      exits() { process.exit(3); },
      silent() {},
      async fine() { require("node:fs").writeSync(1, "noise\\n"); return { score: 1 }; },
    };`,
  });
  const { stdout, stderr } = await repo.ok("-w 2 score");
  expect(stdout.match(/^.* = 1/gm)).toEqual(["V-fine = 1"]);
  expect(stdout).not.toContain("noise");
  const errors = stderr.match(/^ERROR.*/gm)!;
  expect(errors.map((line) => /items\/(.+?)\.md/.exec(line)![1])).toEqual(stdout.match(/^\S+(?= = 0)/gm));
  expect(stderr).toMatch(/V-spins: .*over the limit of 2 seconds/);
  expect(stderr).toMatch(/V-throws: .*no rig \(.dotstop_extensions\/validators.cjs:3\)/);
  expect(stderr).toMatch(/V-exits: .*exit code 3/);
  expect(stderr).toMatch(/V-silent: .*no score/);
}, 60_000);

test("a built-in validator runs without plugins, but never in place of the project's own", async () => {
  const repo = await reviewedCase({ "V-1": uses("junit", "{path: r.xml}") }, [], {
    "r.xml": '<testsuite tests="1"><testcase name="a"/></testsuite>',
    [PY]: 'open("started", "w").close()\n',
  });
  expect(await repo.scores()).toEqual({ "V-1": 1 });
  expect((await repo.ok("--no-plugins score")).stdout).toContain("V-1 = 1");
  expect(repo.exists("started")).toBe(false);
  repo.write({ [JS]: "export const junit = () => ({ score: 0.5 });" });
  expect(await repo.scores()).toEqual({ "V-1": 0.5 });
  expect((await repo.ok("--no-plugins score")).stdout).toMatch(/V-1 = 0(\.0+)?\n/);
});

test("a JavaScript reference hashes what it cites, in the work tree and in a revision", async () => {
  const repo = await reviewedCase({ "R-1": "references: [{type: first, path: a.txt}]" }, [], {
    "a.txt": "one\ntwo\n",
    ".dotstop_extensions/references.js": `exports.first = ({ path }) =>
      ({ content: require("node:fs").readFileSync(path, "utf8").split("\\n")[0] });`,
    ".dotstop_extensions/package.json": "{}",
  });
  const commit = repo.commit();
  expect(await repo.edit("a.txt", "two", "2").unreviewed()).toEqual([]);
  expect((await repo.run("--no-plugins manage lint")).stderr).toContain("plugins-off");
  expect(await repo.edit("a.txt", "one", "1").unreviewed()).toEqual(["R-1"]);
  const { stdout } = await repo.run(`manage diff lint --git-rev ${commit} --format json`);
  expect(JSON.parse(stdout).added.unreviewed_items).toEqual(["R-1"]);
});

test("shards merge into what a whole run gives, and nothing else merges", async () => {
  const items = Object.fromEntries(
    [0.1, 0.2, 0.3, 0.3, 7].map((score, n) => [`V-${n}`, uses("give", `{score: ${score}}`)]),
  );
  const repo = await reviewedCase(items, [], { [JS]: GIVE.replace(/console.*/, "") });
  repo.commit();
  await Promise.all([1, 2, 3].map((n) => repo.ok(`score --shard ${n}/3 --results ${n}.json`)));
  expect(fitsSchema("shard-results", JSON.parse(repo.read("1.json")))).toBe(true);
  const all = "score --merge 3.json 1.json 2.json";
  const merged = await repo.ok(`${all} --format json`);
  expect(repo.read("calls")).toBe("xxxx");
  expect(JSON.parse(merged.stdout).scores.map(({ score }) => score)).toEqual([0.1, 0.2, 0.3, 0.3, 0]);
  expect(merged).toEqual(await repo.ok("score --format json"));

  const refused = async (args: string, reason: string, code = 1) =>
    expect(await repo.run(args)).toEqual({ code, stdout: "", stderr: expect.stringContaining(reason) });
  repo.write({ "cut.json": repo.read("2.json").slice(0, 99) });
  await Promise.all([
    refused("score --merge 1.json 3.json", "no results of shard 2/3"),
    refused(`${all} 1.json`, "shard-repeated"),
    refused("score --merge cut.json", "not a whole results file"),
    refused(`--no-plugins ${all}`, "shard-configuration"),
    refused("score --shard 0/3 --results 0.json", "I from 1 to N", 2),
  ]);
  repo.edit(JS, "return result", "return { score: 0 }");
  await refused(all, "shard-configuration");
  repo.commit();
  await refused(all, "shard-commit");
}, 60_000);

test("a shard's result expires with its evidence", async () => {
  const now = new Date().toISOString();
  const repo = await reviewedCase({ "A-1": "evidence: {type: junit, configuration: {path: r.xml, max_age: 7d}}" }, [], {
    "r.xml": `<testsuite timestamp="${now}"><testcase name="a"/></testsuite>`,
  });
  await repo.ok("score --shard 1/1 --results 1.json");
  expect((await repo.ok("score --merge 1.json")).stdout).toBe("A-1 = 1.0\n");
  // As the file would be, had the shard run eight days ago.
  repo.edit("1.json", now, new Date(Date.now() - 8 * 86_400_000).toISOString());
  expect(await repo.run("score --merge 1.json")).toMatchObject({
    stdout: "A-1 = 0.0\n",
    stderr: expect.stringContaining("older than max_age (7d)"),
  });
});

test("results of version 1 open whole", async () => {
  expect(await readResults(".", "fixtures/formats/shard-results-v1.json")).toMatchObject({
    shard: 1,
    shards: 2,
    results: [{ type: "bench", score: 0.5, bounds: [0.25, 1], measuredAt: "2026-03-01", faults: [] }],
  });
});
