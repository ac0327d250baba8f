import * as fs from "node:fs";
import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { WorkTree } from "../../../src/system/files/work-tree.ts";
import { commitInfo } from "../../../src/system/git/commit-info.ts";
import { git, tryGit } from "../../../src/system/git/git.ts";
import { gitIgnored } from "../../../src/system/git/ignored.ts";
import { committedDigests } from "../../../src/system/git/line-ends.ts";
import { sha256 } from "../../support/cases.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";

const env = process.env;
beforeEach(() => void (process.env = { ...new Repo().env }));
afterEach(() => void (process.env = env));

describe("git", () => {
  test("takes input, and does not wait for input that is empty", async () => {
    const { root } = Repo.create();
    expect(await git(root, ["stripspace"], { input: "text  " })).toBe("text\n");
    expect(await git(root, ["stripspace"], { input: "" })).toBe("");
  });

  test("a silent failure is a failure", async () => {
    const { root } = Repo.create();
    const args = ["rev-parse", "--verify", "--quiet", "nothing"];
    expect(await tryGit(root, args)).toBeUndefined();
    await expect(git(root, args)).rejects.toThrow("git rev-parse failed: exit code 1");
  });

  test("says when there is no repository, or no Git", async () => {
    await expect(git(scratchFolder(), ["status"])).rejects.toThrow("not in a Git repository");
    const { root } = Repo.create();
    process.env.PATH = scratchFolder();
    await expect(git(root, ["status"])).rejects.toThrow("Git could not be started");
  });

  test("never refreshes the index", async () => {
    const repo = Repo.create({ a: "text" });
    repo.commit();
    fs.utimesSync(repo.path("a"), 1, 1);
    const index = fs.readFileSync(repo.path(".git/index"));
    await git(repo.root, ["status"]);
    expect(fs.readFileSync(repo.path(".git/index"))).toEqual(index);
  });

  test("settings in the environment count, and a hook's index only in its own repository", async () => {
    const [hooked, other] = [Repo.create({ a: "" }), Repo.create({ b: "" })];
    other.commit();
    hooked.git("add", "a");
    fs.renameSync(hooked.path(".git/index"), hooked.path(".git/next-index"));
    Object.assign(process.env, { GIT_INDEX_FILE: hooked.path(".git/next-index"), GIT_DIR: hooked.path(".git") });
    Object.assign(process.env, { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.eol", GIT_CONFIG_VALUE_0: "crlf" });
    expect(await git(hooked.root, ["ls-files"])).toBe("a\n");
    expect(await git(other.root, ["ls-files"])).toBe("b\n");
    expect(await git(other.root, ["config", "core.eol"])).toBe("crlf\n");
  });
});

test("commitInfo gives what there is", async () => {
  const nothing = { sha: null, time: null, tag: null, branch: null };
  expect(await commitInfo({ root: scratchFolder() })).toEqual(nothing);
  const repo = Repo.create();
  expect(await commitInfo({ root: repo.root })).toEqual({ ...nothing, branch: "main" });
  repo.env.GIT_COMMITTER_DATE = "1700000000 +0100";
  const sha = repo.commit();
  repo.git("tag", "main");
  const tagged = { sha, time: 1700000000, tag: `main-0-g${sha.slice(0, 7)}` };
  expect(await commitInfo({ root: repo.root })).toEqual({ ...tagged, branch: "main" });
  repo.git("checkout", "-q", "--detach");
  expect(await commitInfo({ root: repo.root })).toEqual({ ...tagged, branch: null });
});

test("gitIgnored copes with odd names, links and nested repositories", async () => {
  const repo = Repo.create({ ".gitignore": "build/\n*.log\nout\n", "app/kept.log": "", "app/build/a.md": "" });
  repo.git("add", "-f", "app/kept.log");
  Repo.create({ "b.md": "" }, repo.path("app/build/clone"));
  fs.symlinkSync("build", repo.path("app/out"));
  const ignored = ["build/a.md", "build/clone/b.md", "out/a.md", "--größe.log", ":(top) a.log"];
  const others = ["kept.log", "a.md", "../../beyond.log"];
  expect([...(await gitIgnored(repo.path("app"), [...others, ...ignored]))]).toEqual(ignored);
  expect(await gitIgnored(scratchFolder(), ignored)).toEqual(new Set());
});

test("a path in a submodule that is not checked out does not make a tracked file ignored", async () => {
  const repo = Repo.create({ ".gitignore": "*.log\n", "app/kept.log": "", "app/lib/a.c": "" });
  repo.git("add", "-f", "app/kept.log");
  repo.git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},app/lib`);
  expect([...(await gitIgnored(repo.path("app"), ["lib/a.c", "kept.log", "new.log"]))]).toEqual(["new.log"]);
});

test.each([
  ["", "false", []],
  ["", "true", ["lf", "new"]],
  ["", "input", ["lf", "new"]],
  ["* text=auto", "false", ["lf", "new"]],
  ["* -text", "true", []],
  ["lf eol=crlf", "false", ["lf"]],
])("with attributes %p and autocrlf %s, Git converts %p", async (attributes, autocrlf, converted: string[]) => {
  const repo = Repo.create({ lf: "a\nb\n", crlf: "a\r\nb\r\n" });
  repo.commit();
  repo.git("config", "core.autocrlf", autocrlf);
  repo.write({ ".gitattributes": attributes, lf: "a\r\nb\r\n", new: "a\r\nb\n", binary: "\0\r\n" });
  const digests = await committedDigests(new WorkTree(repo.root), ["lf", "crlf", "new", "binary"]);
  expect([...digests]).toEqual(converted.map((path) => [path, sha256("a\nb\n")]));
});

test("a line end that straddles two chunks is converted", async () => {
  const line = "x".repeat(2 ** 16 - 1);
  const repo = Repo.create({ ".gitattributes": "* text", long: `${line}\r\nend\r` });
  expect((await committedDigests(new WorkTree(repo.root), ["long"])).get("long")).toBe(sha256(`${line}\nend\r`));
});
