// Every writer under every fault. SURETY_ALL_FAULTS=1 strikes at each write, which takes some minutes more.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "@jest/globals";
import { BIN, scratchFolder } from "../support/repo.ts";
import { expectRefusal, stateOf, Trial } from "./trial.ts";
import { titleOf, WRITERS } from "./writers.ts";

const TABLE = WRITERS.map((writer) => [titleOf(writer), writer] as const);
const STRIDE = process.env.SURETY_ALL_FAULTS ? 1 : 4;
const MINUTES = 10 * 60_000;
const tried = { writers: WRITERS.length, writes: 0, readOnlyFolders: 0, fullDisks: 0 };
afterAll(() => void process.stderr.write(`Faults tried: ${JSON.stringify(tried)}\n`));

test.concurrent.each(TABLE)(
  "%s survives a kill and a full disk, and heeds SIGTERM",
  async (_, writer) => {
    const trial = await Trial.of(writer);
    expect(trial.writes).toBeGreaterThan(0);
    // Writers share their steps, so each starts at another.
    for (let at = 1 + (WRITERS.indexOf(writer) % Math.min(STRIDE, trial.writes)); at <= trial.writes; at += STRIDE) {
      tried.writes++;
      await trial.kill(at);
      await trial.fillDisk(at);
    }
    await trial.interrupt(Math.ceil(trial.writes / 2), "SIGTERM");
  },
  MINUTES,
);

describe("a read-only folder", () => {
  // No folder is read-only to root, and another user cannot enter the tests' own.
  const uid = process.getuid!() === 0 ? 65534 : undefined;
  const open = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "surety-test-")));
  const bin = join(open, "package/bin/surety.js");
  fs.cpSync(dirname(dirname(BIN)), join(open, "package"), { recursive: true });
  spawnSync("chmod", ["-R", "a+rX", open]);
  afterAll(() => fs.rmSync(open, { recursive: true }));

  test.concurrent.each(TABLE)("stops %s, and nothing changes", async (_, writer) => {
    const trial = await Trial.of(writer, join(open, `case-${WRITERS.indexOf(writer)}`), bin);
    for (const folder of trial.folders()) {
      trial.reset();
      if (uid !== undefined) spawnSync("chown", ["-hR", String(uid), trial.repo.root]);
      fs.chmodSync(trial.repo.path(folder), 0o555);
      const run = await trial.run({ uid, bin });
      fs.chmodSync(trial.repo.path(folder), 0o755);
      if (run.stderr.includes("git config failed")) expect(run.code).toBe(1);
      else expectRefusal(run, "permission is denied");
      expect(stateOf(trial.repo.root)).toEqual(trial.before);
      tried.readOnlyFolders++;
    }
  });
});

const mount = (disk: string) => spawnSync("mount", ["-t", "tmpfs", "-o", "size=4m", "tmpfs", disk]).status === 0;
const unmount = (disk: string) => spawnSync("umount", [disk]).status === 0;
const probe = scratchFolder();
const ifMountable = mount(probe) && unmount(probe) ? test.concurrent : test.concurrent.skip;

ifMountable.each(TABLE)("a real full disk (needs mount) stops %s", async (_, writer) => {
  const disk = scratchFolder();
  expect(mount(disk)).toBe(true);
  try {
    const trial = await Trial.of(writer, join(disk, "case"));
    for (let pages = 0; ; pages = pages * 2 + 1) {
      fs.rmSync(join(disk, "filler"), { force: true });
      trial.reset();
      const { bavail, bsize } = fs.statfsSync(disk);
      fs.writeFileSync(join(disk, "filler"), Buffer.alloc((bavail - pages) * bsize));
      const run = await trial.run();
      expect(stateOf(trial.repo.root)).toEqual(run.code === 0 ? trial.after : trial.before);
      if (run.code === 0) break;
      if (!run.stderr.includes("git config failed")) expectRefusal(run, "the disk is full");
      tried.fullDisks++;
    }
  } finally {
    unmount(disk);
  }
});
