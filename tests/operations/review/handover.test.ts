import { expect, test } from "@jest/globals";
import { cites, reviewedCase, sha256 } from "../../support/cases.ts";
import { inTerminal, KEY } from "../../support/terminal.ts";

async function scoredCase() {
  const repo = await reviewedCase(
    {
      "A-1": `score:\n  lead: 0.5 # by test\n  tester: 0.7\ncompleteness: {lead: 0.9}\n${cites("log.txt")}`,
      "B-1": "score: {lead: 0.5}",
      "C-1": "score: {lead: 0.5}",
      "D-1": "score: {lead: 0.1, deputy: 0.9}",
    },
    [],
    { "log.txt": "passed\n", "surety.yaml": "strict: true\n" },
  );
  repo.commit();
  return repo;
}

test("--yes changes names alone, and approves no other change of terms", async () => {
  const repo = await scoredCase();
  repo.edit("items/B-1.md", "0.5", "1").edit("items/C-1.md", "holds", "fails");
  const before = repo.snapshot();
  const { stderr } = await repo.ok("manage handover lead deputy --yes");
  expect(stderr).toMatch(/D-1.*\[judged-by-both\]/);
  expect(repo.read("items/A-1.md")).toBe(before["items/A-1.md"]!.replaceAll("lead", "deputy"));
  expect(repo.read("items/D-1.md")).toBe(before["items/D-1.md"]);
  expect(repo.read("items/B-1.md")).toContain("{deputy: 1}");
  expect(repo.read(".dotstop.dot").match(/(?<=terms=")\w+/g)).toEqual(
    [
      '{"completeness":{"deputy":0.9},"score":{"deputy":0.5,"tester":0.7}}',
      '{"score":{"lead":0.5}}',
      '{"score":{"deputy":0.5}}',
      '{"score":{"deputy":0.9,"lead":0.1}}',
    ].map((terms) => sha256(terms)),
  );
  expect(await repo.unreviewed()).toEqual(["C-1"]);
});

test("without a terminal it only shows, and a slip in a name is caught", async () => {
  const repo = await scoredCase();
  const before = repo.write({ "log.txt": "failed\n" }).snapshot();
  const { stdout, stderr } = await repo.ok("manage handover lead deputy A-1");
  expect(stdout).toMatch(/score by lead: 0.5[^]*Reviewed by tester[^]*-passed\n\s*\+failed[^]*A-1 holds/);
  expect(stdout).not.toContain("B-1");
  expect(stderr).toContain("--yes");
  expect((await repo.run("manage handover leed deputy --yes")).stderr).toContain("did you mean lead");
  expect((await repo.run("manage handover lead lead --yes")).code).toBe(2);
  expect(repo.snapshot()).toEqual(before);
});

test("at a terminal it asks item by item, and keeps what was accepted before quitting", async () => {
  const repo = await scoredCase();
  const terminal = inTerminal(repo, "manage handover lead deputy");
  for (const [name, answer] of [
    ["A-1", "s"],
    ["B-1", "a"],
    ["C-1", "q"],
  ] as const) {
    expect(await terminal.waitFor(/uit[^\n]*[?:>] $/)).toContain(`${name} holds.`);
    terminal.enter(answer);
  }
  expect(await terminal.exit()).toBe(0);
  expect(repo.git("diff", "--name-only")).toBe(".dotstop.dot\nitems/B-1.md");
});

test("an item that changes while it is on the screen is not handed over", async () => {
  const repo = await scoredCase();
  const terminal = inTerminal(repo, "manage handover lead deputy A-1");
  await terminal.waitFor(/uit[^\n]*[?:>] $/);
  const before = repo.write({ "log.txt": "failed\n" }).snapshot();
  await terminal.enter("a").waitFor("[changed-meanwhile]");
  expect(await terminal.exit()).toBe(1);
  expect(repo.snapshot()).toEqual(before);
});

test("the end of input accepts nothing", async () => {
  const repo = await scoredCase();
  const terminal = inTerminal(repo, "manage handover lead deputy");
  await terminal.waitFor(/uit[^\n]*[?:>] $/);
  await terminal.type(KEY.ctrlD).exit();
  expect(repo.git("status", "--short")).toBe("");
});
