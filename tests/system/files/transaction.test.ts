import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { build } from "esbuild";
import { openWorkTree } from "../../../src/system/files/journal.ts";
import { transact } from "../../../src/system/files/transaction.ts";
import { until } from "../../support/live.ts";
import { preloading } from "../../support/processes.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";
import type { Job } from "./writer.ts";

const WRITER = join(scratchFolder(), "writer.mjs");
beforeAll(async () => {
  const banner = { js: 'import{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);' };
  const entryPoints = ["tests/system/files/writer.ts"];
  await build({ entryPoints, outfile: WRITER, bundle: true, format: "esm", platform: "node", banner });
});

const argsFor = (repo: Repo, job: Job) => [WRITER, repo.root, JSON.stringify(job)];
const start = (repo: Repo, job: Job, env = {}) =>
  spawn(process.execPath, argsFor(repo, job), { env: { ...process.env, ...env } });
const run = (repo: Repo, job: Job) => spawnSync(process.execPath, argsFor(repo, job), { encoding: "utf8" });

function write(repo: Repo, files: Record<string, string | null>) {
  return transact(repo.root, async (changes) => {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) changes.remove(path);
      else changes.write(path, content);
    }
  });
}

function seenByReader(repo: Repo) {
  const tree = openWorkTree(repo.root);
  const paths = tree.list().filter((path) => !path.includes(".surety-"));
  return Object.fromEntries(paths.map((path) => [path, tree.read(path).toString()]));
}

const BEFORE = { a: "old a", gone: "old gone", z: "old z" };
const CHANGE = { a: "new a", "deep/er/new": "new", gone: null, z: "new z" };
const AFTER = { a: "new a", "deep/er/new": "new", z: "new z" };
/** The journal, three staged files, four renames or removals. */
const STEPS = 8;

describe.each([
  ["in Git", (files: Record<string, string>) => Repo.create(files)],
  ["outside Git", (files: Record<string, string>) => new Repo().write(files)],
])("%s", (_, create) => {
  test("writes, removes, makes folders and leaves nothing else behind", async () => {
    const repo = create(BEFORE);
    await write(repo, CHANGE);
    expect(repo.snapshot()).toEqual(AFTER);
    expect(fs.readdirSync(repo.root, { recursive: true }).filter((path) => path.includes("surety"))).toEqual([]);
  });

  test("a writer killed at any step leaves the old project or the new one, to readers and the next writer", async () => {
    for (let at = 1; at <= STEPS + 1; at++) {
      const repo = create(BEFORE);
      expect(run(repo, { files: CHANGE, fault: { at, code: "SIGKILL" } }).signal).toBe("SIGKILL");
      const expected = at <= STEPS ? BEFORE : AFTER;
      const onDisk = repo.snapshot();
      expect(seenByReader(repo)).toEqual(expected);
      expect(repo.snapshot()).toEqual(onDisk);
      await write(repo, {});
      expect(repo.snapshot()).toEqual(expected);
      expect(repo.exists("deep")).toBe(at > STEPS);
    }
  }, 60_000);
});

test("twenty writers at once all take effect, also when they find a dead holder's lock", async () => {
  const repo = Repo.create({ log: "" });
  const holder = start(repo, { hold: true });
  await once(holder.stdout, "data");
  const names = Array.from({ length: 20 }, (_, index) => `writer ${index}`);
  const waiting = scratchFolder();
  const envOf = (name: string) => ({ ...preloading("tests/support/lock-wait.js"), STARTED: join(waiting, name) });
  const ends = names.map((append) => once(start(repo, { append }, envOf(append)), "close"));
  await until(() => fs.readdirSync(waiting).length === names.length);
  const whileHeld = repo.read("log");
  holder.kill("SIGKILL");
  expect(await Promise.all(ends)).toEqual(names.map(() => [0, null]));
  expect(whileHeld).toBe("");
  expect(repo.read("log").trimEnd().split("\n").sort()).toEqual(names.sort());
}, 60_000);

test("writers in one process take turns too", async () => {
  const repo = Repo.create({ count: "0" });
  const increment = () =>
    transact(repo.root, async (changes) => {
      const count = Number(changes.source.read("count"));
      await new Promise((resolve) => setTimeout(resolve, 5));
      changes.write("count", String(count + 1));
    });
  await Promise.all(Array.from({ length: 8 }, increment));
  expect(repo.read("count")).toBe("8");
});

test("an interrupted holder takes its lock with it", async () => {
  const repo = new Repo().write({});
  const holder = start(repo, { hold: true });
  await once(holder.stdout, "data");
  holder.kill("SIGINT");
  await once(holder, "close");
  expect(fs.readdirSync(repo.root)).toEqual([]);
});

test.each([[[]], [["1.elsewhere.1"]]])("a silent lock that holds %j is taken over", async (signatures: string[]) => {
  const repo = Repo.create();
  const lock = repo.path(".git/surety-write.lock");
  fs.mkdirSync(lock);
  for (const name of signatures) fs.writeFileSync(join(lock, name), "");
  fs.utimesSync(lock, 1, 1);
  await write(repo, { a: "new" });
  expect(repo.read("a")).toBe("new");
});

test("a disk that fills at any step changes nothing", () => {
  for (let at = 1; at <= STEPS; at++) {
    const repo = Repo.create(BEFORE);
    expect(run(repo, { files: CHANGE, fault: { at, code: "ENOSPC" } }).stderr).toMatch(/^cannot write .*disk is full/);
    expect(repo.snapshot()).toEqual(BEFORE);
    expect(repo.exists("deep")).toBe(false);
  }
}, 60_000);

test("a real limit on file size changes nothing", () => {
  const repo = Repo.create(BEFORE);
  const command = [process.execPath, ...argsFor(repo, { files: { a: "new a", z: 1_000_000 } })];
  const { stderr } = spawnSync("sh", ["-c", 'ulimit -f 64; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect(stderr).toMatch(/^cannot write z: it would be larger/);
  expect(repo.snapshot()).toEqual(BEFORE);
});

test.each(["new", null])("a read-only folder changes nothing (content %p)", (content) => {
  const files = { a: "old", "shut/b": "old" };
  const repo = new Repo(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "surety-test-")))).write(files);
  try {
    fs.chmodSync(repo.root, 0o777);
    fs.chmodSync(repo.path("shut"), 0o555);
    // No folder is read-only to root.
    const uid = process.getuid!() === 0 ? 65534 : undefined;
    const { stderr } = run(repo, { files: { a: "new", "shut/b": content }, uid });
    expect(stderr).toBe("cannot write shut/b: permission is denied\n");
    expect(repo.snapshot()).toEqual(files);
  } finally {
    fs.chmodSync(repo.path("shut"), 0o755);
    repo.remove(".");
  }
});

test("taking back a write spares a file that was edited since", async () => {
  const repo = Repo.create(BEFORE);
  run(repo, { files: CHANGE, fault: { at: STEPS, code: "SIGKILL" } });
  repo.write({ a: "mine" });
  expect(seenByReader(repo)).toEqual({ ...BEFORE, a: "mine" });
  await write(repo, {});
  expect(repo.snapshot()).toEqual({ ...BEFORE, a: "mine" });
});

test("a journal of version 1 is taken back, and one of a later version is refused", async () => {
  const journal = fs.readFileSync("fixtures/formats/journal-v1.json", "utf8");
  const repo = new Repo().write({ "new/b": "new", a: "new", c: "old", ".surety-journal.json": journal });
  await write(repo, {});
  expect(repo.snapshot()).toEqual({ a: "old", c: "old" });
  repo.write({ ".surety-journal.json": journal.replace('"version": 1', '"version": 2') });
  await expect(write(repo, {})).rejects.toThrow(/cannot read/);
});

test("work that throws changes nothing, and sees its own changes until then", async () => {
  const repo = Repo.create(BEFORE);
  const attempt = transact(repo.root, async (changes) => {
    changes.write("new", "text");
    changes.remove("gone");
    expect(changes.source.list().sort()).toEqual(["a", "new", "z"]);
    throw new Error(`read ${changes.source.read("./new").toString()}`);
  });
  await expect(attempt).rejects.toThrow("read text");
  expect(repo.snapshot()).toEqual(BEFORE);
});

test.each(["a", "z", "new"])("refuses when somebody else writes %s meanwhile", async (path) => {
  const repo = Repo.create(BEFORE);
  const attempt = transact(repo.root, async (changes) => {
    changes.write("a", Buffer.concat([changes.source.read("a"), changes.source.read("z")]));
    if (!changes.source.exists("new")) changes.write("new", "ours");
    repo.write({ [path]: "theirs" });
  });
  await expect(attempt).rejects.toMatchObject({ diagnostics: [{ code: "changed-meanwhile", at: { file: path } }] });
  expect(repo.snapshot()).toEqual({ ...BEFORE, [path]: "theirs" });
});

test("keeps modes and links, and leaves unchanged content alone", async () => {
  const repo = Repo.create({ "real/a": "old", same: "same", kept: "kept" });
  fs.chmodSync(repo.path("real/a"), 0o771);
  fs.symlinkSync("real/a", repo.path("a"));
  fs.symlinkSync("kept", repo.path("alias"));
  const { ino } = fs.statSync(repo.path("same"));
  await write(repo, { a: "new", same: "same", alias: null });
  expect(repo.snapshot()).toEqual({ "real/a": "new", same: "same", kept: "kept" });
  expect(fs.readlinkSync(repo.path("a"))).toBe("real/a");
  expect(fs.statSync(repo.path("a")).mode & 0o777).toBe(0o771);
  expect(fs.statSync(repo.path("same")).ino).toBe(ino);
  expect(repo.exists("alias")).toBe(false);
});

test("writes through the graph file's link, even a dangling one that leaves the root", async () => {
  const repo = Repo.create();
  const target = join(scratchFolder(), "graphs/main.dot");
  fs.symlinkSync(target, repo.path(".dotstop.dot"));
  await write(repo, { ".dotstop.dot": "graph" });
  expect(fs.readFileSync(target, "utf8")).toBe("graph");
  expect(fs.readlinkSync(repo.path(".dotstop.dot"))).toBe(target);
});

test.each([
  ["../beside", /outside the project/],
  ["out/file", /outside the project/],
  ["dangling", /outside the project/],
  [".git/note", /into \.git/],
  ["sub/.GIT/note", /into \.git/],
  ["a/file", /is not a folder/],
  ["folder", /is a folder/],
  ["loop", /loop/],
])("refuses to write %s", async (path, message) => {
  const repo = Repo.create({ a: "old", "folder/b": "old" });
  const outside = scratchFolder();
  fs.symlinkSync(outside, repo.path("out"));
  fs.symlinkSync(join(outside, "absent"), repo.path("dangling"));
  fs.symlinkSync("loop", repo.path("loop"));
  await expect(write(repo, { a: "new", [path]: "new" })).rejects.toThrow(message);
  expect(repo.read("a")).toBe("old");
  expect(fs.readdirSync(outside)).toEqual([]);
});
