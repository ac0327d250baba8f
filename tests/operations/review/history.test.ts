import { join } from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { readCase } from "../../../src/case/open.ts";
import { diffText } from "../../../src/operations/review/changes.ts";
import { reviewers } from "../../../src/operations/review/reviewers.ts";
import { cites, createCase, itemFile } from "../../support/cases.ts";
import { workspaceOf } from "../../support/in-process.ts";
import { loopback } from "../../support/loopback.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";
import { inTerminal, KEY } from "../../support/terminal.ts";

const LOG = "évidence/test log.txt";
const ITEM = "items/EV-1.md";
const KEYS = `${cites(LOG)}score:\n  tester: 0.5\n`;

function commitAs(repo: Repo, author: string) {
  repo.git("add", "-A");
  repo.git("-c", `user.name=${author}`, "-c", "user.email=role@example.org", "commit", "-qm", "Change");
}

async function started(files = {}) {
  const repo = createCase({ "TOP-1": "", "EV-1": KEYS }, ["TOP-1 -> EV-1"], { [LOG]: "one\ntwo\n", ...files });
  commitAs(await repo.reviewAll(), "first");
  return repo;
}

function cloneOf(repo: Repo, ...flags: string[]) {
  const clone = new Repo(join(scratchFolder(), "mon dépôt"));
  repo.git("clone", "-q", ...flags, `file://${repo.root}`, clone.root);
  return clone;
}

const shown = async (repo: Repo) => (await repo.ok("review --show")).stdout;

const PROMPT = "[q]uit: ";

async function answering(repo: Repo, ...replies: string[]) {
  const terminal = inTerminal(repo, "review");
  for (const reply of replies) {
    await terminal.waitFor(PROMPT);
    terminal.type(reply);
  }
  return { status: await terminal.exit(), stdout: terminal.output };
}

let base: Repo;
beforeAll(async () => {
  base = await started();
});

test("shows the change against the reviewed version of a moved file, and writes nothing", async () => {
  const repo = cloneOf(base);
  commitAs(repo.edit(ITEM, "holds", "may hold"), "author");
  repo.git("mv", ITEM, "EV-1.md");
  repo.edit("EV-1.md", "may hold", "fails").edit(LOG, "two", "2");
  const before = repo.snapshot();
  const { stdout, stderr } = await repo.ok("review");
  expect(stdout).toMatch(/Unreviewed item: EV-1.*\n +Reviewed by first .*\n +Scored by tester/);
  expect(stdout).toMatch(/-EV-1 holds\.\n +\+EV-1 fails\./);
  expect(stdout).toMatch(/Reference évidence\/test log.txt changed:\n.*\n +one\n +-two\n +\+2/);
  expect(stdout).toMatch(/Parent TOP-1 is unchanged.*\n +Child EV-1 changed/);
  expect(stderr).toContain("no terminal");
  const json: unknown = JSON.parse((await repo.ok("review EV-1 --format json")).stdout);
  expect(v.parse(OUTPUT_SCHEMAS.review!, json)).toEqual(json);
  expect(repo.snapshot()).toEqual(before);
});

test("works in a linked work tree with a detached HEAD and core.autocrlf", async () => {
  const clone = cloneOf(base, "-c", "core.autocrlf=true");
  const linked = new Repo(join(scratchFolder(), "arbre lié"));
  clone.git("worktree", "add", "--detach", linked.root);
  const text = await shown(linked.edit(LOG, "two\r\n", "2\r\n"));
  expect(text).toMatch(/Reviewed by first [^]* one\n +-two\n +\+2\n/);
});

test("names the reviewer on the branch, not whoever merged, though the text was committed apart", async () => {
  const repo = cloneOf(base);
  repo.git("checkout", "-qb", "side");
  await repo.edit(ITEM, "holds", "stands").ok("manage set-item EV-1 --links");
  repo.git("-c", "user.name=second", "-c", "user.email=role@example.org", "commit", "-qm", "Review", ".dotstop.dot");
  commitAs(repo, "author");
  repo.git("checkout", "-q", "main");
  commitAs(repo.edit(".dotstop.dot", "2025.10.22", "2025.10.23"), "author");
  repo.git("-c", "user.name=merger", "-c", "user.email=role@example.org", "merge", "-q", "--no-edit", "side");
  const text = await shown(repo.edit(ITEM, "stands", "falls"));
  expect(text.match(/Reviewed by \w+/g)).toEqual(["Reviewed by second", "Reviewed by second"]);
  expect(text).toContain("-EV-1 stands.");
});

test("says when a shallow clone or an uncommitted review hides the version", async () => {
  const repo = cloneOf(base);
  commitAs(repo.edit(ITEM, "holds", "stands"), "author");
  const shallow = await shown(cloneOf(repo, "--depth=1"));
  expect(shallow).toMatch(/cannot be found: this clone is shallow[^]*Text now:\n +EV-1 stands/);
  expect(shallow).not.toContain("Reviewed by");
  await repo.edit(ITEM, "stands", "sways").ok("manage set-item EV-1");
  expect(await shown(repo.edit(ITEM, "sways", "falls"))).toContain(
    "cannot be found: the review has not been committed",
  );
});

test("a cosmetic change and a rename keep the reviewer", async () => {
  const repo = cloneOf(base);
  await repo.edit(ITEM, "holds.", "holds. ").edit(LOG, "two", "two ").ok("review --cosmetic");
  commitAs(repo, "tidier");
  await repo.ok("manage rename-item EV-1 EV-2");
  commitAs(repo, "renamer");
  const text = await shown(repo.edit(LOG, "one", "1"));
  expect(text).toMatch(/Unreviewed item: EV-2.*\n +Reviewed by first .*kept since/);
});

test("takes old remote content from the mirror", async () => {
  let page = "old page\n";
  const server = await loopback((_, response) => response.end(page));
  const url = `${server.url}/page.txt`;
  const repo = createCase({ "EV-1": `references:\n  - type: url\n    url: ${url}\n` });
  commitAs(await repo.reviewAll(), "first");
  page = "new page\n";
  expect(await shown(repo)).toMatch(/-old page\n +\+new page/);
});

test("under strict, shows and records changed terms", async () => {
  const repo = (await started({ "surety.yaml": "strict: true\n" })).edit(ITEM, "0.5", "0.9");
  const { stdout } = await answering(repo, "a\n");
  expect(stdout).toMatch(/Changed terms: EV-1[^]*score by tester: 0\.5 -> 0\.9/);
  expect(await shown(repo)).toBe("Nothing awaits review.\n");
});

test("in a terminal, it asks until it understands, and records only what is accepted", async () => {
  const repo = cloneOf(base).edit(ITEM, "holds", "stands").edit("items/TOP-1.md", "holds", "stands");
  expect((await answering(repo, "\n", "s\n", "a\n", "q\n")).stdout).toContain("Recorded 1 of 3");
  expect(await repo.unreviewed()).toEqual(["TOP-1"]);
  expect((await answering(repo, KEY.ctrlD)).stdout).toContain("Recorded 0 of 2");
  expect(await inTerminal(repo, "review --show").exit()).toBe(0);
  expect((await answering(repo, "accept\n", "A\n")).status).toBe(0);
  await repo.ok("manage lint --fail-on-error");
});

test("holds no lock while it asks, and refuses to record what changed meanwhile", async () => {
  const repo = cloneOf(base).edit(ITEM, "holds", "stands");
  const terminal = inTerminal(repo, "review");
  await terminal.waitFor(PROMPT);
  await repo.edit(ITEM, "stands", "falls").ok("manage set-item TOP-1");
  await terminal.enter("a").waitFor(PROMPT);
  expect(await terminal.enter("a").exit()).toBe(1);
  expect(terminal.output.match(/changed-since-shown/g)).toHaveLength(2);
  expect(repo.read(".dotstop.dot")).toBe(base.read(".dotstop.dot"));
});

test("finds the reviewers of many items at once; new evidence is a new review", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `EV-${index}`);
  const repo = createCase(Object.fromEntries(names.map((name) => [name, name === "EV-2" ? KEYS : ""])), [], {
    [LOG]: "1",
  });
  commitAs(await repo.reviewAll(), "first");
  await repo
    .edit(ITEM, "holds", "stands")
    .write({ [LOG]: "2" })
    .ok("manage set-item EV-1 EV-2");
  commitAs(repo, "second");
  await repo.edit(ITEM, " stands", "\nstands").ok("review --cosmetic");
  const ignore = () => undefined;
  const log = { report: ignore, info: ignore, debug: ignore, progress: ignore };
  const workspace = { root: repo.root, graph: "main", runtime: { env: {}, log, plugins: false, workers: 1 } } as const;
  const found = await readCase(workspace, (open) => reviewers(open, names));
  const expected = names.map((name) => (["EV-1", "EV-2"].includes(name) ? "second" : "first"));
  expect(names.map((name) => found.get(name)?.recorded?.author)).toEqual(expected);
  expect(found.get("EV-1")).toMatchObject({ carried: true });
});

test("summarises binary content, and gives up on comparing unrelated texts", async () => {
  const repo = cloneOf(base).write({ [LOG]: new Uint8Array([1, 0, 2]) });
  expect(await shown(repo)).toMatch(/was hash \w+ \(text: 8 bytes\); is hash \w+ \(binary: 3 bytes\)/);
  const lines = (word: string) => Array.from({ length: 900 }, (_, index) => `${word} ${index}`).join("\n");
  expect(diffText(lines("a"), lines("b")).hunks.map((hunk) => hunk.lines.length)).toEqual([900, 900]);
});

test("whoever renames twins, or an item with no statement, is not named as their reviewer", async () => {
  const repo = createCase({ "A-1": "", "A-2": "", "A-3": "" });
  repo.write({ "items/A-1.md": itemFile("Same."), "items/A-2.md": itemFile("Same."), "items/A-3.md": itemFile("") });
  (await repo.reviewAll()).commit();
  for (const id of [1, 2, 3]) await repo.ok(`manage rename-item A-${id} B-${id}`);
  repo.git("config", "user.name", "renamer");
  repo.commit();
  const found = await readCase(workspaceOf(repo), (open) => reviewers(open, ["B-1", "B-2", "B-3"]));
  expect([...found.values()]).toMatchObject(Array(3).fill({ recorded: { author: "tester" }, carried: true }));
});
