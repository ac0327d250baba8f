import { expect, test } from "@jest/globals";
import { readCase } from "../../../src/case/open.ts";
import { staleTermsOf } from "../../../src/case/terms.ts";
import { cites, reviewedCase, sha256 } from "../../support/cases.ts";
import { workspaceOf } from "../../support/in-process.ts";
import { Repo } from "../../support/repo.ts";

const stale = (repo: Repo) =>
  readCase(workspaceOf(repo), async (open) => [...(await staleTermsOf(await open.read())).keys()]);

const start = (settings: string) =>
  reviewedCase(
    { "A-1": "", "B-1": `score: 0.5\n${cites("e.txt")}`, "B-2": "", "D-1": "" },
    ["A-1 -> B-1", "A-1 -> B-2"],
    { "surety.yaml": settings, "e.txt": "e" },
  );

test("only a review of the item itself records its terms", async () => {
  const repo = await start("strict: true\n");
  expect(repo.read(".dotstop.dot")).toContain(`terms="${sha256('{"score":0.5}')}"`);
  expect(await stale(repo)).toEqual([]);
  repo.edit("items/B-1.md", "0.5", "0.9");
  repo.edit("items/D-1.md", "normative:", "defeats: [B-2]\nnormative:");
  await repo.ok("manage set-item --links A-1 D-1");
  expect(await stale(repo)).toEqual(["B-1", "B-2"]);
  await repo.ok("manage set-item B-1 B-2");
  for (const edit of [
    "remove-link A-1 B-1",
    "create-link A-1 B-1",
    "create-item C 1 items -p A-1",
    "remove-item C-1",
  ]) {
    await repo.ok(`manage ${edit}`);
    expect(await stale(repo)).toEqual(["A-1"]);
    await repo.ok("manage set-item A-1");
  }
  expect(await stale(repo)).toEqual([]);
});

test("opting in records terms once, and no review", async () => {
  const repo = await start("# Ours\nmirror: all\n");
  repo.edit("items/B-1.md", "holds", "may hold");
  const before = repo.read(".dotstop.dot");
  expect(before).not.toContain("terms");
  await repo.ok("manage strict");
  expect(repo.read("surety.yaml")).toBe("# Ours\nmirror: all\nstrict: true\n");
  expect(repo.read(".dotstop.dot").replace(/,? terms="\w+"/g, "")).toBe(before);
  expect(await stale(repo)).toEqual([]);
  repo.edit("items/B-1.md", "0.5", "0.9");
  await repo.ok("manage strict");
  expect(await stale(repo)).toEqual(["B-1"]);
});

test.each([
  [{}, "strict: true\n"],
  [{ "surety.yaml": "mirror: all\r\n" }, "mirror: all\r\nstrict: true\r\n"],
  [{ "surety.yaml": "strict: false\n" }, "strict: false\n"],
])("init with %j", async (files, expected) => {
  const repo = Repo.create(files);
  await repo.ok("init");
  expect(repo.read("surety.yaml")).toBe(expected);
});

test("deleting every hash earns no new starting point", async () => {
  const repo = await start("strict: true\n");
  repo.commit();
  repo.edit("items/B-1.md", "0.5", "0.9").edit(".dotstop.dot", /, terms="\w+"/g, "");
  await repo.ok("manage strict");
  expect(await stale(repo)).toEqual(["A-1", "B-1"]);
  repo.remove("surety.yaml").commit();
  await repo.ok("manage strict");
  expect(await stale(repo)).toEqual(["A-1", "B-1"]);
});

test("the blank hash that a merge leaves matches no terms, not even empty ones", async () => {
  const repo = await start("strict: true\n");
  repo.edit(".dotstop.dot", sha256('{"score":0.5}'), "").edit(".dotstop.dot", /^"B-2" \[/m, '"B-2" [terms="", ');
  await repo.ok("manage strict");
  expect(await stale(repo)).toEqual(["B-1", "B-2"]);
  expect((await repo.run("review --show")).stdout).toMatch(/Changed terms: B-1[^]*Changed terms: B-2/);
  await repo.ok("manage set-item B-1 B-2");
  expect(await stale(repo)).toEqual([]);
});

test("no setting of Git hides that terms were once stored", async () => {
  const repo = await start("strict: true\n");
  repo.commit();
  repo.write({ ".git/info/attributes": "*.dot diff=word\n" }).edit(".dotstop.dot", /, terms="\w+"/g, "");
  repo.git("config", "diff.word.textconv", "true");
  repo.git("config", "log.showRoot", "false");
  await repo.ok("manage strict");
  expect(repo.read(".dotstop.dot")).not.toContain("terms");
});
