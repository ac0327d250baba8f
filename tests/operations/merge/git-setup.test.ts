import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import { graphFile, reviewedCase } from "../../support/cases.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";

const GRAPH = graphFile(["A-1", "A-2"]);
const review = (repo: Repo, path: string, name: string, sha: string) =>
  repo.edit(path, `"${name}" [sha=""]`, `"${name}" [sha="${sha}"]`);

async function diverge(repo: Repo, ours: () => unknown, theirs: () => unknown) {
  const base = repo.commit();
  await theirs();
  repo.commit();
  repo.git("branch", "theirs");
  repo.git("checkout", "-q", "--detach", base);
  await ours();
  repo.commit();
}

test.each(["merge", "rebase"])("reviews of neighbouring items survive a %s that Git alone cannot do", async (verb) => {
  const repo = await reviewedCase({ "A-1": "", "A-2": "" });
  const reword = (name: string) => () => repo.edit(`items/${name}.md`, "holds", "stands").ok(`manage set-item ${name}`);
  await diverge(repo, reword("A-1"), reword("A-2"));
  expect(() => repo.git(verb, "theirs")).toThrow();
  repo.git(verb, "--abort");
  await repo.ok("git-setup");
  repo.git(verb, "theirs");
  expect((await repo.run("manage lint --fail-on-error")).code).toBe(0);
});

test("a linked work tree, a subfolder, a symbolic link, odd names and CRLF", async () => {
  const real = "sûreté x/the [real] graph.dot";
  const main = Repo.create({ [real]: GRAPH }, `${scratchFolder()}/l'été 100%A`);
  fs.symlinkSync("the [real] graph.dot", main.path("sûreté x/.dotstop.dot"));
  main.git("config", "core.autocrlf", "true");
  main.commit();
  const repo = new Repo(`${scratchFolder()}/linked é`);
  main.git("worktree", "add", "-q", repo.root, "-b", "linked");
  const state = () => [main.read(".git/config"), main.read(".git/info/attributes")];
  await repo.ok("git-setup", { cwd: "sûreté x" });
  const first = state();
  await repo.ok("git-setup", { cwd: "sûreté x" });
  expect([state(), repo.git("status", "--porcelain")]).toEqual([first, ""]);
  await diverge(
    repo,
    () => review(repo, real, "A-1", "a"),
    () => review(repo, real, "A-2", "b"),
  );
  repo.git("merge", "theirs");
  expect(repo.read(real)).toContain('"A-1" [sha="a"];\r\n"A-2" [sha="b"];\r\n');
});

test.each([
  [graphFile(["A-1", "A-2"], ["A-2 -> A-1"]), /\.dotstop\.dot: the two sides' links together make a cycle/],
  [GRAPH.replace("}", "oops [\n}"), /could only be merged line by line/],
])("a conflict says why, and keeps both sides", async (theirs, message) => {
  const repo = Repo.create({ ".dotstop.dot": GRAPH });
  await repo.ok("git-setup");
  const put = (text: string) => () => repo.write({ ".dotstop.dot": text });
  await diverge(repo, put(graphFile(["A-1", "A-2"], ["A-1 -> A-2"])), put(theirs));
  expect(() => repo.git("merge", "theirs")).toThrow(message);
  expect(repo.read(".dotstop.dot")).toMatch(/<{7} ours\n"A-1" -> "A-2".*\n={7}\n.+\n>{7} theirs/);
});

test("the lock has its own driver", async () => {
  const lock = (source: string) => `version: 1\nreferences:\n  - { source: ${source}, type: url, sha: x }\n`;
  const repo = Repo.create({ "surety.lock": "version: 1\n" });
  await repo.ok("git-setup");
  await diverge(
    repo,
    () => repo.write({ "surety.lock": lock("a") }),
    () => repo.write({ "surety.lock": lock("b") }),
  );
  repo.git("merge", "theirs");
  expect(repo.read("surety.lock").match(/source: .*/g)).toEqual(['source: "a"', 'source: "b"']);
});

test("outside a repository it says so", async () => {
  expect(await new Repo().run("git-setup")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not-a-repository"),
  });
});

test.each([
  ["a shell hook", ".git/hooks", "#!/bin/sh\necho ran >> .git/log\nexit 0\n"],
  [
    "another hook, under core.hooksPath",
    "my hooks",
    `#!${process.execPath}\nimport("fs").then((fs) => fs.appendFileSync(".git/log", "ran\\n"));\n`,
  ],
])("the hook checks what is staged, and keeps %s", async (_, folder, script) => {
  const repo = await reviewedCase({ "A-1": "score: 0.5" });
  repo.write({ [`${folder}/pre-commit`]: script });
  fs.chmodSync(repo.path(`${folder}/pre-commit`), 0o755);
  if (folder !== ".git/hooks") repo.git("config", "core.hooksPath", folder);
  await repo.ok("git-setup --hook");
  const hook = repo.read(`${folder}/pre-commit`);
  await repo.ok("git-setup --hook");
  expect(repo.read(`${folder}/pre-commit`)).toBe(hook);
  repo.git("add", "-A");
  repo.edit("items/A-1.md", "holds", "stands");
  repo.git("commit", "-m", "The edit is not staged");
  expect(repo.read(".git/log")).toBe("ran\n");
  expect(() => repo.git("commit", "-am", "Now it is")).toThrow(/A-1/);
});
