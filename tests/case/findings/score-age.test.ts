import { expect, test } from "@jest/globals";
import { staleScores } from "../../../src/case/findings/score-age.ts";
import { readCase } from "../../../src/case/open.ts";
import { graphFile } from "../../support/cases.ts";
import { workspaceOf } from "../../support/in-process.ts";
import { Repo } from "../../support/repo.ts";

const LOG = "one\ntwo\nthree\nfour\nfive\nsix\n";

function start(folder = "", reference = "type: file") {
  const repo = Repo.create({
    [`${folder}.dotstop.dot`]: graphFile(["A-1"]),
    [`${folder}items/A-1.md`]: `---\nreferences: [{${reference}, path: logs/e.txt}]\nscore: 0.9\n---\n\nIt stops in time, whatever the load on it, and then it stays stopped.\n`,
    [`${folder}logs/e.txt`]: LOG,
  });
  repo.commit();
  return repo;
}

const stale = (repo: Repo) =>
  readCase(workspaceOf(repo), async (open) =>
    (await staleScores(await open.read())).map(({ message }) => message.replace(/.* change to /, "")),
  );
const move = (repo: Repo, from: string, to: string) => repo.write({ [to]: repo.read(from) }).remove(from);

const STEPS: Record<string, (repo: Repo) => unknown> = {
  move: (repo) => move(repo, "logs/e.txt", "proof/f.txt"),
  copy: (repo) => repo.write({ "proof/f.txt": LOG }),
  delete: (repo) => repo.remove("logs/e.txt"),
  cite: (repo) => repo.edit("items/A-1.md", "logs/e.txt", "proof/f.txt"),
  change: (repo) => repo.edit(repo.exists("logs/e.txt") ? "logs/e.txt" : "proof/f.txt", "six", "ten"),
  refile: (repo) => move(repo, "items/A-1.md", "claims/A-1.md"),
  tidy: (repo) => repo.edit("items/A-1.md", "It stops", "It\nstops"),
  commit: (repo) => repo.commit(),
};

function play(repo: Repo, steps: string) {
  for (const step of steps.split(" ")) STEPS[step]!(repo);
  return stale(repo);
}

test.each([
  ["move cite commit", []],
  ["move commit cite commit", []],
  ["cite commit move commit", []],
  ["copy commit cite commit delete commit", []],
  ["tidy commit move cite", []],
  ["move cite refile commit", []],
  ["move change cite commit", ["its references"]],
  ["tidy commit move change cite", ["its references"]],
  ["change commit move cite commit", ["proof/f.txt"]],
  ["move cite commit change commit", ["proof/f.txt"]],
  ["change commit refile commit", ["logs/e.txt"]],
])("%s: stale for %j", async (steps, expected) => {
  expect(await play(start(), steps)).toEqual(expected);
});

test.each([
  ["change commit move cite commit", []],
  ["move change cite commit", ["its references"]],
])("for a cited part, %s: stale for %j", async (steps, expected) => {
  expect(await play(start("", "type: lines, start: 1, end: 2"), steps)).toEqual(expected);
});

test("a move of the whole case neither makes a score stale nor renews it, whatever Git's settings", async () => {
  const repo = start("old/");
  const settings = ["log.showRoot false", "log.follow true", "log.diffMerges combined", "diff.renames false"];
  for (const setting of [...settings, "diff.relative true", "color.ui always", "i18n.logOutputEncoding UTF-16"])
    repo.git("config", ...setting.split(" "));
  const moved = (from: string, to: string) => {
    repo.git("mv", from, to);
    repo.commit();
    return new Repo(repo.path(to));
  };
  const project = moved("old", "new");
  expect(await play(project, "move cite commit")).toEqual([]);
  repo.git("checkout", "-q", "-b", "side");
  await play(project, "change commit");
  repo.git("checkout", "-q", "main");
  repo.git("merge", "--no-ff", "side");
  expect(await stale(moved("new", "newer"))).toEqual(["proof/f.txt"]);
});
