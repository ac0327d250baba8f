import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { Ajv } from "ajv";
import { cites, reviewedCase } from "../../support/cases.ts";

const leaf = (score: string) => `${cites("log.txt")}score: ${score}`;
const pair = (top = "") =>
  reviewedCase(
    { "T-1": top, "E-A": leaf("{safety: 0.9, test: 1}"), "E-B": leaf("0.1"), "P-1": "normative: false" },
    ["T-1 -> E-A", "T-1 -> E-B"],
    {
      "log.txt": "ok\n",
    },
  );

test("prints normative items in graph order, with their origins", async () => {
  expect((await (await pair("completeness: 0.5")).ok("score --origin")).stdout).toBe(
    "T-1 = 0.2625; Derived from supporting Statements\nE-A = 0.95; SME with References\nE-B = 0.1; SME with References\n",
  );
});

test("editing the weak evidence lowers its parent", async () => {
  const repo = await pair();
  expect((await repo.scores())["T-1"]).toBe(0.525);
  repo.edit("items/E-B.md", "holds", "may hold");
  expect(await repo.scores()).toEqual({ "T-1": 0.475, "E-A": 0.95, "E-B": 0 });
});

test("lost evidence scores 0, and all else is still printed and dumped", async () => {
  const repo = (await pair()).remove("log.txt");
  expect(await repo.run("score -d s.csv")).toMatchObject({ code: 1, stdout: "T-1 = 0.0\nE-A = 0.0\nE-B = 0.0\n" });
  expect(repo.exists("s.csv")).toBe(true);
});

test("warns of a misspelt key that would have lowered the score", async () => {
  const repo = await reviewedCase(
    { "T-1": "completness: 0.5", "E-A": "Evidence: {type: x}", "E-B": "component: pump\ncompleteness: 1" },
    ["T-1 -> E-A", "T-1 -> E-B"],
  );
  const { stderr } = await repo.ok("score");
  expect(stderr).toMatch(/completness of T-1.*\n.*did you mean completeness/);
  expect(stderr).toMatch(/Evidence of E-A.*\n.*did you mean evidence/);
  expect(stderr).not.toContain("E-B");
});

test("warns of scores that are not used, with no equals sign", async () => {
  const repo = await reviewedCase({ "T-1": "score: 1", "E-A=": "score: 0.9" }, ["T-1 -> E-A="]);
  const { stdout, stderr } = await repo.ok("score --no-validate");
  expect(stdout).toBe("T-1 = 0.0\nE-A= = 0.0\n");
  expect([...stderr.matchAll(/\[(.*)\]$/gm)].map(([, code]) => code)).toEqual([
    "score-on-claim",
    "score-without-evidence",
    "provisional",
  ]);
  expect(stderr).not.toContain("=");
});

test("dumps hold the scores and the commit", async () => {
  const repo = await pair();
  const sha = repo.commit();
  repo.git("tag", "v1");
  const [time, tag] = [Number(repo.git("log", "-1", "--format=%ct")), `v1-0-g${sha.slice(0, 7)}`];
  await repo.ok("score --dump out/s.json", { env: { CI_JOB_ID: "7" }, cwd: "items" });
  expect(JSON.parse(repo.read("out/s.json"))).toEqual({
    scores: [
      { id: "T-1", score: (0.95 + 0.1) / 2 },
      { id: "E-A", score: 0.95 },
      { id: "E-B", score: 0.1 },
    ],
    info: {
      "Repository root": repo.root,
      "Commit SHA": sha,
      "Commit date/time": time,
      "Commit tag": tag,
      "CI job id": "7",
      "Branch name": "main",
      "Schema version": "1",
    },
  });
  await repo.ok("score -d s.csv");
  expect(repo.read("s.csv")).toBe(
    `E-A,0.95\nE-B,0.1\nT-1,0.525\nRepository root,${repo.root}\nCommit SHA,${sha}\nCommit date/time,${time}\nCommit tag,${tag}\n`,
  );
  await repo.remove(".git").ok("score -d s.json");
  expect(JSON.parse(repo.read("s.json")).info).toMatchObject({ "Commit SHA": null, "Branch name": null });
});

test.each([
  ["score", "score --format json"],
  ["score-dump", "score -d out.json"],
  ["manage-lint", "manage lint --format json"],
  ["lint-dump", "manage lint --dump out.json"],
  ["show-item", "manage show-item E-A --format json"],
  ["show-link", "manage show-link T-1 E-A --format json"],
])("the %s schema accepts what the command writes, and not an empty record", async (name, command) => {
  const repo = (await pair()).remove("log.txt");
  const { stdout } = await repo.run(command);
  const check = new Ajv().compile(JSON.parse(readFileSync(`schemas/${name}.schema.json`, "utf8")));
  expect(check(JSON.parse(command.endsWith("out.json") ? repo.read("out.json") : stdout))).toBe(true);
  expect(check({})).toBe(false);
});
