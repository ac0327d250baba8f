// A quick sample of what sweep.slow.ts does in full, and the faults that need no sweep.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import { COMMANDS } from "../../src/fronts/cli/commands.ts";
import { createCase } from "../support/cases.ts";
import { BIN, Repo } from "../support/repo.ts";
import { serve } from "../support/server.ts";
import { expectRefusal, PRELOAD, stateOf, Trial } from "./trial.ts";
import { caseForReaders, READERS, titleOf, WRITERS } from "./writers.ts";

const trialOf = (title: string) => Trial.of(WRITERS.find((writer) => titleOf(writer) === title)!);

test("every command is listed as a reader or a writer", () => {
  const lines = [...READERS, ...WRITERS.map(({ line }) => line)];
  expect([...COMMANDS.keys()].filter((name) => !lines.some((line) => `${line} `.startsWith(`${name} `)))).toEqual([]);
});

test("readers leave the work tree, index and stash alone, and take no lock", async () => {
  const repo = await caseForReaders();
  repo.commit();
  repo.write({ "log.txt": "Stashed.\n" }).git("stash");
  repo.edit("items/LEAF-B.md", "0.75", "0.25").git("add", "items");
  repo.write({ "log.txt": "Unstaged.\n", untracked: "" });
  // Git would like to refresh the index for this file.
  fs.utimesSync(repo.path("items/TOP-A.md"), 1, 1);
  // A holder on another machine, whose heartbeat is always fresh.
  repo.write({ ".git/surety-write.lock/1.elsewhere.1": "" });
  fs.utimesSync(repo.path(".git/surety-write.lock"), 2 ** 32, 2 ** 32);
  const before = stateOf(repo.root);
  expect(Object.keys(before)).toEqual(expect.arrayContaining([".git/index", ".git/refs/stash"]));
  for (const line of READERS) {
    const { code, stderr } = await repo.run(line);
    expect([line, code === 0 || code === 2, stderr]).toEqual([line, true, expect.not.stringContaining("[usage]")]);
    expect({ line, ...stateOf(repo.root) }).toEqual({ line, ...before });
  }
});

test.each(["manage rename-item LEAF-A LEAF-C", "publish -o out", "git-setup --hook (another hook)"])(
  "%s survives a kill and a full disk early and late, and heeds signals",
  async (title) => {
    const trial = await trialOf(title);
    for (const at of [3, trial.writes - 3, trial.writes - 1]) {
      await trial.kill(at);
      await trial.fillDisk(at);
    }
    await trial.interrupt(1, "SIGINT");
    await trial.interrupt(trial.writes, "SIGTERM");
  },
);

test("a result that only fits in part is not taken for written", () => {
  const repo = new Repo().write({ "a.apx": "arg(a).", "a.html": "<!doctype html>earlier" });
  const before = stateOf(repo.root);
  const command = [process.execPath, BIN, "argue", "a.apx", "--html", "a.html"];
  const run = spawnSync("sh", ["-c", 'trap "" XFSZ; ulimit -f 8; exec "$@"', "sh", ...command], {
    cwd: repo.root,
    encoding: "utf8",
  });
  expectRefusal({ ...run, code: run.status }, "it would be larger");
  expect(stateOf(repo.root)).toEqual(before);
});

test("twenty different writers at once, behind a dead one's lock, all take effect", async () => {
  const names = ["A", "B", "C", "D"].flatMap((kind) => [1, 2, 3].map((index) => `${kind}-${index}`));
  const start = () => createCase(Object.fromEntries(["TOP-1", ...names].map((name) => [name, ""])));
  const lines = [1, 2, 3].flatMap((index) => [
    `manage create-item NEW ${index} new -p TOP-1 --text New.`,
    `manage create-link TOP-1 A-${index}`,
    `manage rename-item B-${index} E-${index}`,
    `manage remove-item C-${index}`,
    `manage set-item D-${index}`,
    `manage create-defeater TOP-1 DOUBT-${index} --text Doubt.`,
  ]);
  const edits = ["1", "2"].map((id) => ({ kind: "create-item", prefix: "WEB", id, folder: "web", text: "Web." }));
  const [repo, inTurn] = [start(), start()];
  for (const line of lines) await inTurn.ok(line);
  for (const { id } of edits) await inTurn.ok(`manage create-item WEB ${id} web --text Web.`);

  const killed = await repo.run("manage format", {
    env: { FAULT: "SIGKILL 3", NODE_OPTIONS: `--import=${PRELOAD}` },
  });
  expect([killed.code, repo.exists(".git/surety-write.lock")]).toEqual([null, true]);
  const server = await serve(repo);
  const answers = edits.map((edit) => server.post("/api/edit", { edit, seen: [] }));
  await Promise.all(lines.map((line) => repo.ok(line)));
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 200]);
  await server.stop();
  // Links stand in the order in which they were made.
  const outcome = (of: Repo) => ({ ...of.snapshot(), ".dotstop.dot": of.read(".dotstop.dot").split("\n").sort() });
  expect(outcome(repo)).toEqual(outcome(inTurn));
  expect(repo.exists(".git/surety-write.lock")).toBe(false);
});

test("writers of one result at once all succeed, and leave it whole", async () => {
  const repo = createCase({ "A-1": "", "B-1": "" }, ["A-1 -> B-1"]);
  await Promise.all(Array.from({ length: 4 }, () => repo.ok("publish -o out")));
  const together = repo.snapshot();
  await repo.remove("out").ok("publish -o out");
  expect(together).toEqual(repo.snapshot());
});
