import * as fs from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { parse } from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { cites, graphFile, itemFile, reviewedCase, sha256 } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";

const NO_CHANGE = { code: 0, stdout: "No change in unreviewed items or suspect links\n", stderr: "" };
const LINT = "manage diff lint --git-rev HEAD --fail-on-error";
const GRAPH = "manage diff graph --git-rev HEAD --fail-on-error";

async function committedCase(files = {}) {
  const items = { "A-1": "", "A-2": `${cites("report.txt")}score: {tester: 0.5, auditor: 1}`, "A-3": "score: 0.25" };
  const repo = await reviewedCase(items, ["A-1 -> A-2", "A-1 -> A-3"], { "report.txt": "passed\n", ...files });
  repo.commit();
  return repo;
}

describe("manage diff lint", () => {
  test("lists what was added and removed, and leaves the work tree, index and stash alone", async () => {
    const repo = await committedCase();
    repo.edit("items/A-3.md", "holds", "may hold").commit();
    repo.write({ "report.txt": "stashed\n" }).git("stash");
    repo.edit("items/A-3.md", "may hold", "holds").git("add", "items");
    repo.write({ "report.txt": "failed\n", untracked: "" });
    const state = () => [repo.snapshot(), sha256(fs.readFileSync(repo.path(".git/index"))), repo.git("stash", "list")];
    const before = state();
    expect(await repo.run(LINT)).toEqual({
      code: 2,
      stdout:
        "Unreviewed items added:\n  A-2\nUnreviewed items removed:\n  A-3\n" +
        "Suspect links added:\n  A-1 -> A-2\nSuspect links removed:\n  A-1 -> A-3\n",
      stderr: "",
    });
    const json: unknown = JSON.parse((await repo.ok("manage diff lint --git-rev HEAD~1 --format json")).stdout);
    expect(parse(OUTPUT_SCHEMAS["manage-diff-lint"]!, json)).toEqual({
      version: 1,
      added: { unreviewed_items: ["A-2"], suspect_links: [{ parent: "A-1", child: "A-2" }] },
      removed: { unreviewed_items: [], suspect_links: [] },
      problems: [],
    });
    expect(state()).toEqual(before);
  });

  test.each([
    ["ignored by Git", { ".gitignore": "report.txt\n" }],
    ["checked out with CRLF", { ".gitattributes": "*.txt eol=crlf\n", "report.txt": "passed\r\n" }],
  ])("finds no change in evidence that is %s", async (_, files) => {
    expect(await (await committedCase(files)).run(LINT)).toEqual(NO_CHANGE);
  });

  test("a reference that is broken now fails the run; one that was broken then only warns", async () => {
    const repo = (await committedCase()).remove("report.txt");
    expect(await repo.run(LINT)).toMatchObject({ code: 1, stdout: expect.stringContaining("added:\n  A-2") });
    repo.commit();
    const mended = await repo.write({ "report.txt": "passed\n" }).ok("manage diff lint --git-rev HEAD");
    expect(mended.stdout).toContain("Unreviewed items removed:\n  A-2");
    expect(mended.stderr).toMatch(/^WARNING: .*in HEAD: .*report\.txt/);
  });

  test("runs the revision's own plugins on its own files, and removes the export", async () => {
    const plugin = `from pathlib import Path
from trudag.dotstop.core.reference.references import BaseReference
class Note(BaseReference):
    def __init__(self, name): self.name = name
    @classmethod
    def type(cls): return "note"
    @property
    def content(self): return Path(self.name).read_bytes()
    def as_markdown(self, filepath=None): return self.name
`;
    const files = { ".dotstop_extensions/references.py": plugin, note: "old" };
    const repo = await reviewedCase({ "A-1": "references: [{type: note, name: note}]" }, [], files);
    repo.commit();
    const TMPDIR = scratchFolder();
    const run = await repo.write({ note: "new" }).run(LINT, { env: { TMPDIR } });
    expect(run).toEqual({ code: 2, stdout: "Unreviewed items added:\n  A-1\n", stderr: "" });
    expect(fs.readdirSync(TMPDIR)).toEqual([]);
  });

  test("a plugin's file may be build output, or lie in an allowed folder beside the repository", async () => {
    const plugin = `from trudag.dotstop.core.reference.references import LocalFileReference
class Log(LocalFileReference):
    @classmethod
    def type(cls): return "log"
`;
    const vendor = `../${basename(new Repo().write({ log: "vendor's" }).root)}`;
    const repo = await reviewedCase(
      { "A-1": `references: [{type: log, path: out/log}, {type: log, path: ${vendor}/log}]` },
      [],
      {
        ".dotstop_extensions/references.py": plugin,
        ".gitignore": "out/\n",
        "out/log": "built",
        "surety.yaml": `allowed_folders: [${vendor}]\n`,
      },
    );
    repo.commit();
    expect(await repo.run(LINT)).toEqual(NO_CHANGE);
    expect(repo.read(`${vendor}/log`) + repo.read("out/log")).toBe("vendor'sbuilt");
  });

  test("a project in a subfolder, before and after it had a graph", async () => {
    const repo = Repo.create();
    repo.commit();
    repo.write({ "case/.needs.dot": graphFile(["A-1"]), "case/A-1.md": itemFile("Holds.") });
    const first = await repo.run(`-C case --needs ${LINT}`);
    expect(first).toMatchObject({ code: 2, stdout: "Unreviewed items added:\n  A-1\n" });
    expect(first.stderr).toContain("HEAD has no .needs.dot");
    repo.commit();
    expect(await repo.run(`--needs ${LINT}`, { cwd: "case" })).toEqual(NO_CHANGE);
  });

  test("compares two reports, without Git or a project", async () => {
    const report = (items: string[], child: string) =>
      JSON.stringify({ unreviewed_items: items, suspect_links: [{ parent: "A-1", child }] });
    const repo = new Repo().write({
      "old.json": report(["A-1", "A-2"], "A-2"),
      "new.json": Buffer.from(`\ufeff${report(["A-2"], "A-2")}`, "utf16le"),
      "cut.json": "{\n[",
      "scores.json": '{"scores": []}',
    });
    const compare = (files: string) => repo.run(`manage diff lint --fail-on-error --reports ${files}`);
    expect(await compare("old.json new.json")).toMatchObject({ code: 2, stdout: "Unreviewed items removed:\n  A-1\n" });
    expect(await compare("old.json old.json")).toEqual(NO_CHANGE);
    for (const [file, message] of [
      ["cut.json", "cut.json:2: the report is not valid JSON"],
      ["scores.json", '"unreviewed_items" is missing'],
      ["absent.json", "does not exist"],
    ]) {
      expect(await compare(`old.json ${file}`)).toMatchObject({ code: 1, stderr: expect.stringContaining(message!) });
    }
  });

  test("explains bad usage, an unknown revision and a fault in the past", async () => {
    const repo = await committedCase();
    for (const flags of ["", "--reports a", "--git-rev HEAD --reports a b"]) {
      expect((await repo.run(`manage diff lint ${flags}`)).code).toBe(2);
    }
    const unknown = await repo.run("manage diff lint --git-rev=--output=x");
    expect(unknown).toMatchObject({ code: 1, stderr: expect.stringContaining('Git knows no commit "--output=x"') });
    repo.remove("items/A-3.md").commit();
    repo.write({ "items/A-3.md": itemFile("Back.") });
    expect(await repo.run(LINT)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("in HEAD: A-3 has no file"),
    });
  });
});

describe("manage diff graph", () => {
  test("lists items that came, went or got a new hash; only named experts' scores fail it", async () => {
    const repo = await committedCase();
    repo.edit("items/A-3.md", "holds", "still holds");
    expect((await repo.ok(GRAPH)).stdout).toBe("No change in items or their stored hashes\n");
    await repo.ok("manage set-item A-3");
    await repo.ok("manage create-item B 1 items");
    await repo.ok("manage remove-item A-1");
    expect((await repo.ok(GRAPH)).stdout).toBe(
      "Items added to graph:\n  B-1\nItems removed from graph:\n  A-1\n" +
        "Items whose stored hash changed:\n  A-3: A-3 still holds.\n    score: 0.25\n",
    );
    await repo.write({ "report.txt": "again\n" }).ok("manage set-item A-2");
    const run = await repo.run(GRAPH);
    expect(run.code).toBe(3);
    expect(run.stdout).toContain("  A-2: A-2 holds.\n    score by tester: 0.5\n    score by auditor: 1\n");
    const json: unknown = JSON.parse((await repo.ok("manage diff graph --git-rev HEAD --format json")).stdout);
    expect(parse(OUTPUT_SCHEMAS["manage-diff-graph"]!, json)).toEqual({
      version: 1,
      added: ["B-1"],
      removed: ["A-1"],
      changed: [
        { name: "A-2", text: "A-2 holds.", score: { tester: 0.5, auditor: 1 } },
        { name: "A-3", text: "A-3 still holds.", score: 0.25 },
      ],
    });
  });

  test("says that it needs Git", async () => {
    const run = await new Repo().write({ ".dotstop.dot": graphFile([]) }).run(GRAPH);
    expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining("not in a Git repository") });
  });
});

describeCorpus("on a real project", () => {
  test("a commit has the findings of its own checkout", async () => {
    const repo = Repo.copyOf(corpusPath("tsf/nlohmann-json/project"));
    repo.commit();
    expect(await repo.run(LINT)).toMatchObject({ code: 0, stdout: NO_CHANGE.stdout });
  }, 60_000);
});

describe("diff in other checkouts", () => {
  test("a shallow clone compares what it has, and says how to fetch the rest", async () => {
    const origin = await committedCase();
    origin.commit();
    const clone = new Repo();
    origin.git("clone", "-q", "--depth", "1", `file://${origin.root}`, clone.root);
    clone.edit("items/A-3.md", "0.25", "0.75");
    expect((await clone.ok("diff HEAD")).stdout).toContain("A-3: score from 0.25 to 0.75");
    expect(await clone.run("diff HEAD~1")).toMatchObject({ code: 1, stderr: expect.stringContaining("--unshallow") });
  });

  test("a linked work tree with a detached HEAD compares its own files and commits", async () => {
    const main = await committedCase();
    const linked = new Repo(`${scratchFolder()}/révision 2`);
    main.git("worktree", "add", "-q", "--detach", linked.root);
    linked.edit("items/A-3.md", "0.25", "0.5").commit();
    linked.edit("items/A-3.md", "0.5", "0.75");
    expect((await linked.ok("diff HEAD")).stdout).toContain("A-3: score from 0.5 to 0.75");
    expect((await linked.ok("diff main HEAD")).stdout).toContain("A-3: score from 0.25 to 0.5");
  });
});
