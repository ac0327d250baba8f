import * as fs from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { committedDigests } from "../../../src/system/git/line-ends.ts";
import { Revisions } from "../../../src/system/git/revisions.ts";
import { sha256 } from "../../support/cases.ts";
import { Repo, scratchFolder, type Files } from "../../support/repo.ts";

const env = process.env;
beforeAll(() => void (process.env = { ...new Repo().env }));
afterAll(() => void (process.env = env));

function committed(files: Files, links: Record<string, string> = {}) {
  const repo = Repo.create(files);
  for (const [path, target] of Object.entries(links))
    fs.symlinkSync(target.replace("ROOT", repo.root), repo.path(path));
  repo.commit();
  return repo;
}

test.each([true, false])("reads the commit and not the work tree (prefetched: %p)", async (prefetched) => {
  const files = { "a b/größe\t.md": "text\r\n", empty: "", bytes: Buffer.from([0, 255, 10, 128]), "-x": "dash" };
  const repo = committed({ ...files, "node_modules/m.md": "", "skip/s.md": "" });
  repo.remove("bytes").write({ empty: "filled", later: "" });
  const source = await new Revisions(repo.root).open("main");
  if (prefetched) await source.prefetch([...Object.keys(files), "absent", "../outside"]);
  expect(source.commit).toBe(repo.git("rev-parse", "HEAD"));
  expect(source.list((folder) => folder === "skip").sort()).toEqual(Object.keys(files).sort());
  for (const [path, content] of Object.entries(files)) {
    expect(source.read(path).toString("hex")).toBe(Buffer.from(content).toString("hex"));
    expect([source.size(path), source.digest(path).sha]).toEqual([content.length, sha256(content)]);
  }
  expect(source.exists("later")).toBe(false);
  expect(() => source.read("later")).toThrow(/later does not exist in commit/);
  expect(() => source.read("skip")).toThrow(/is a folder/);
});

test("takes any name of a commit, and nothing else", async () => {
  const repo = committed({ a: "1" });
  const first = repo.git("rev-parse", "HEAD");
  repo.git("tag", "-a", "-m", "Release", "v1");
  repo.write({ a: "2" }).commit("Second");
  const revisions = new Revisions(repo.root);
  for (const name of ["v1", "HEAD~1", first.slice(0, 8), ":/Change"]) {
    expect((await revisions.open(name)).commit).toBe(first);
  }
  expect((await revisions.open("HEAD")).read("a").toString()).toBe("2");
  for (const name of ["nothing", "", "--all", "HEAD:a", "HEAD~1..HEAD", "HEAD\nHEAD"]) {
    await expect(revisions.open(name)).rejects.toThrow(/Git knows no commit/);
  }
  expect(() => new Revisions(scratchFolder())).toThrow(/not in a Git repository/);
});

test("follows the revision's own links, within a root that is a subfolder", async () => {
  const repo = committed(
    { "case/docs/deep/a": "a", "case/docs/b": "b", "src/c": "c", "graph.dot": "graph" },
    {
      "case/file": "docs/deep/a",
      "case/folder": "docs/deep",
      "case/absolute": "ROOT/case/docs/b",
      "case/out": "../src/c",
      "case/loop": "loop",
      "case/.dotstop.dot": "../graph.dot",
    },
  );
  repo.remove("case/file").remove("case/folder").write({ "case/docs/b": "", "src/c": "", "graph.dot": "" });
  const source = await new Revisions(repo.path("case")).open("HEAD");
  const read = (path: string) => source.read(path).toString();
  expect(["file", "folder/a", "./docs//b", "absolute", ".dotstop.dot"].map(read)).toEqual([
    "a",
    "a",
    "b",
    "b",
    "graph",
  ]);
  expect(source.list()).toContain("file");
  expect(source.list().filter((path) => /folder|src/.test(path))).toEqual([]);
  for (const path of ["out", "../src/c", "../.git/HEAD", repo.path("src/c")])
    expect(() => read(path)).toThrow(/outside/);
  expect(() => read("loop")).toThrow(/loop/);
  source.allowFolders([".."]);
  expect(read("out")).toBe("c");
  expect(() => read("../.git/HEAD")).toThrow(/into \.git/);
});

test("a file outside the repository is read only from an allowed folder", async () => {
  const outside = new Repo().write({ report: "passed" });
  const source = await new Revisions(committed({}, { link: outside.path("report") }).root).open("HEAD");
  expect(() => source.read("link")).toThrow(/outside/);
  source.allowFolders([outside.root]);
  expect(source.read("link").toString()).toBe("passed");
});

test("takes what Git ignores from the work tree", async () => {
  const repo = committed({ ".gitignore": "build/\n*.log\n", "src/a": "" });
  repo.write({ "build/x/A-1.md": "built", "src/test.log": "log", "src/untracked": "" });
  const source = await new Revisions(repo.root).open("HEAD");
  expect(source.list().sort()).toEqual([".gitignore", "build/x/A-1.md", "src/a", "src/test.log"]);
  expect(source.digest("build/x/A-1.md").sha).toBe(sha256("built"));
  expect([source.exists("src/untracked"), source.exists("build/absent")]).toEqual([false, false]);
});

test("reads a submodule at the commit that the revision records", async () => {
  const repo = Repo.create();
  const library = Repo.create({ "A-1.md": "old" }, repo.path("lib"));
  library.commit();
  repo.commit();
  library.write({ "A-1.md": "new" }).commit();
  expect((await new Revisions(repo.root).open("HEAD")).read("lib/A-1.md").toString()).toBe("old");
  expect((await new Revisions(repo.root).open("HEAD")).list()).toEqual(["lib/A-1.md"]);
  repo.remove("lib");
  const without = await new Revisions(repo.root).open("HEAD");
  expect(() => without.read("lib/A-1.md")).toThrow(/submodule lib/);
});

test("an LFS pointer stands for its content", async () => {
  const sha = sha256("large");
  const repo = committed({ data: `version https://git-lfs.github.com/spec/v1\noid sha256:${sha}\nsize 5\n` });
  const source = await new Revisions(repo.root).open("HEAD");
  expect(source.digest("data").sha).toBe(sha256(repo.read("data")));
  repo.write({ data: "large" });
  expect(source.read("data").toString()).toBe("large");
  repo.write({ data: "other" });
  expect([source.digest("data").sha, source.size("data")]).toEqual([sha, 5]);
  expect(() => source.read("data")).toThrow(/LFS/);
  repo.write({ [`.git/lfs/objects/${sha.slice(0, 2)}/${sha.slice(2, 4)}/${sha}`]: "large" });
  expect(source.read("data").toString()).toBe("large");
});

test.each([
  ["* eol=crlf", "false"],
  ["* text=auto eol=crlf", "false"],
  ["b eol=lf", "true"],
  ["a text", "false"],
])("line ends are those of a real checkout (%p, autocrlf %s)", async (attributes, autocrlf) => {
  const files = { a: "1\n2\n", b: "1\n", crlf: "1\r\n2\n", binary: "\0\n" };
  const repo = committed(files).write({ ".gitattributes": attributes });
  repo.git("add", ".gitattributes");
  repo.git("commit", "-m", "Attributes");
  repo.git("config", "core.autocrlf", autocrlf);
  for (const path of Object.keys(files)) repo.remove(path);
  repo.git("checkout", "--", ".");
  const source = await new Revisions(repo.root).open("HEAD");
  for (const path of Object.keys(files)) expect(source.read(path).toString()).toBe(repo.read(path));
  const asCommitted = repo.read("a") === files.a ? undefined : sha256(files.a);
  expect((await committedDigests(source, ["a"])).get("a")).toBe(asCommitted);
});

test("streams a large file", async () => {
  const large = Buffer.alloc(17 * 2 ** 20, "x");
  const source = await new Revisions(committed({ large }).root).open("HEAD");
  await source.prefetch(["large"]);
  expect([source.size("large"), source.digest("large").sha]).toEqual([large.length, sha256(large)]);
});

test("exports real files for plugins, touches nothing, and cleans up", async () => {
  const repo = committed({ ".gitignore": "build/\n", "case/run": "old", "src/c": "c" }, { "case/link": "ROOT/src/c" });
  fs.chmodSync(repo.path("case/run"), 0o755);
  const commit = repo.commit();
  repo.write({ "case/run": "new", "src/c": "new" }).commit();
  repo.write({ "case/build/report": "built" });
  const state = () => [repo.snapshot(), sha256(fs.readFileSync(repo.path(".git/index"))), repo.git("for-each-ref")];
  const before = state();
  const source = await new Revisions(repo.path("case")).open(commit);
  const exported = new Repo(await source.folder());
  expect(["run", "link", "../src/c", "build/report"].map((p) => exported.read(p))).toEqual(["old", "c", "c", "built"]);
  expect(fs.statSync(exported.path("run")).mode & 0o100).toBe(0o100);
  expect([exported.git("rev-parse", "HEAD"), exported.git("ls-files", "run")]).toEqual([commit, "run"]);
  source.close();
  expect(fs.existsSync(join(exported.root, ".."))).toBe(false);
  expect(state()).toEqual(before);
});

test("reads what is staged, and refuses an index with conflicts", async () => {
  const repo = committed({ a: "committed" });
  repo.write({ a: "staged" }).git("add", "a");
  repo.write({ a: "edited" });
  expect((await new Revisions(repo.root).openIndex()).read("a").toString()).toBe("staged");
  repo.commit();
  repo.git("checkout", "-q", "-b", "side", "HEAD~1");
  repo.write({ a: "side" }).commit();
  expect(() => repo.git("merge", "main")).toThrow();
  await expect(new Revisions(repo.root).openIndex()).rejects.toMatchObject({
    diagnostics: [{ code: "unmerged", at: { file: "a" } }],
  });
});
