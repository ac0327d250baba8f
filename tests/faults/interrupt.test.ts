import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { afterEach, describe, expect, test } from "@jest/globals";
import { createCase, graphFile, itemFile } from "../support/cases.ts";
import { eventually } from "../support/live.ts";
import { preloading, untilComputing } from "../support/processes.ts";
import { BIN, Repo, scratchFolder, type Files } from "../support/repo.ts";

const disposers: (() => unknown)[] = [];
afterEach(() => disposers.splice(0).forEach((dispose) => dispose()));

/** Each live process's parent. Without an init, an ended one lingers as a zombie. */
function parents() {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" });
  return new Map(
    Array.from(rows.matchAll(/(\d+) +(\d+) +[^Z\s]/g), ([, pid, parent]) => [Number(pid), Number(parent)]),
  );
}

function descendantsOf(pid: number) {
  const all = [...parents()];
  const found = new Set([pid]);
  for (const known of found) for (const [child, parent] of all) if (parent === known) found.add(child);
  return [...found].slice(1);
}

/** Starts the command in a process group of its own, as a terminal does. */
function start(repo: Repo, line: string, input = "") {
  const temporary = scratchFolder();
  const started = `${temporary}.started`;
  const child = spawn(process.execPath, [BIN, ...line.split(" ")], {
    cwd: repo.root,
    env: { ...repo.env, TMPDIR: temporary, STARTED: started },
    detached: true,
  });
  disposers.push(() => child.kill("SIGKILL"));
  child.stdin.end(input);
  let stderr = "";
  child.stdout.resume();
  child.stderr.on("data", (text: Buffer) => (stderr += text.toString()));
  return {
    said: () => stderr,
    stuck: () => eventually(() => fs.accessSync(started)),
    computing: () => untilComputing(child.pid!),
    /** Ctrl-C goes to the whole group, and other signals to Surety alone. Gives how many children there were. */
    async stop(signal: NodeJS.Signals) {
      const children = descendantsOf(child.pid!);
      const earlier = stderr;
      process.kill(signal === "SIGINT" ? -child.pid! : child.pid!, signal);
      await eventually(() => expect(child.signalCode).toBe(signal), 10);
      await eventually(() => expect([...parents().keys()].filter((pid) => children.includes(pid))).toEqual([]), 10);
      expect(stderr).toBe(earlier);
      if (signal !== "SIGKILL") expect(fs.readdirSync(temporary)).toEqual([]);
      return children.length;
    },
  };
}

const STUCK = '(touch "$STARTED"; sleep 60) & wait';
const VALIDATORS = {
  "a command": { "surety.yaml": `commands: {stuck: [sh, -c, '${STUCK}']}\n` },
  "a JavaScript plugin": {
    ".dotstop_extensions/validators.mjs": `import { execSync } from "node:child_process";
      export const stuck = () => execSync('${STUCK}');`,
  },
  "a Python plugin": {
    ".dotstop_extensions/validators.py": `import os
from typing import TypeAlias
yaml: TypeAlias = str | int | float | list["yaml"] | dict[str, "yaml"]
def stuck(configuration: dict[str, yaml]) -> tuple[float, list[Exception | Warning]]: os.system('${STUCK}')
`,
  },
} satisfies Record<string, Files>;

function stuckCase(kind: keyof typeof VALIDATORS) {
  const evidence = kind === "a command" ? "{type: command, configuration: {name: stuck}}" : "{type: stuck}";
  return createCase({ "A-1": `evidence: ${evidence}` }, [], VALIDATORS[kind]).reviewAll();
}

describe.each(["SIGINT", "SIGTERM"] as const)("%s ends quietly, and leaves no child or temporary file", (signal) => {
  test.each(["a command", "a JavaScript plugin", "a Python plugin"] as const)("in %s", async (kind) => {
    const run = start(await stuckCase(kind), "score");
    await run.stuck();
    expect(await run.stop(signal)).toBeGreaterThan(2);
  });

  test("in the plugin of an earlier revision", async () => {
    const repo = await stuckCase("a Python plugin");
    repo.commit();
    const run = start(repo.write({ "items/A-1.md": itemFile("It holds.") }), "diff HEAD --validators all");
    await run.stuck();
    expect(await run.stop(signal)).toBeGreaterThan(2);
  });

  test("in a line of the shell", async () => {
    const run = start(await stuckCase("a command"), "shell", "score\nscore\n");
    await run.stuck();
    expect(await run.stop(signal)).toBeGreaterThan(3);
  });

  test("in a slow Git", async () => {
    const repo = createCase({ "A-1": "" }, [], { "bin/git": '#!/bin/sh\ntouch "$STARTED"; exec sleep 60\n' });
    repo.commit();
    fs.chmodSync(repo.path("bin/git"), 0o755);
    repo.env.PATH = `${repo.path("bin")}:${repo.env.PATH}`;
    const run = start(repo, "diff HEAD");
    await run.stuck();
    expect(await run.stop(signal)).toBeGreaterThan(0);
  });

  test("in the wait for the lock", async () => {
    const repo = createCase({ "A-1": "" }, [], { ".git/surety-write.lock/1.elsewhere.1": "" });
    const before = repo.snapshot();
    // The holder's heartbeat is always fresh, so the wait never ends.
    fs.utimesSync(repo.path(".git/surety-write.lock"), 2 ** 32, 2 ** 32);
    Object.assign(repo.env, preloading("tests/support/lock-wait.js"));
    const run = start(repo, "manage set-item A-1");
    await run.stuck();
    await run.stop(signal);
    expect([repo.snapshot(), repo.exists(".git/surety-write.lock/1.elsewhere.1")]).toEqual([before, true]);
  });
});

test.each([
  ["url", "SIGINT"],
  ["git", "SIGINT"],
  ["git", "SIGTERM"],
  ["git", "SIGKILL"],
] as const)("a %s fetch from a silent server ends on %s", async (type, signal) => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a`;
  const keys = type === "git" ? `repo: "${url}", rev: main, path: a` : `url: "${url}"`;
  const repo = createCase({ "A-1": `references: [{type: ${type}, ${keys}}]` });
  const run = start(repo, "refs update");
  const [socket] = (await once(server, "connection")) as [Socket];
  socket.on("error", () => undefined);
  disposers.push(
    () => server.close(),
    () => socket.destroy(),
  );
  expect((await run.stop(signal)) > 0).toBe(type === "git");
  if (signal === "SIGKILL") return;
  const left = fs.readdirSync(repo.path(".git"), { recursive: true, encoding: "utf8" });
  expect(left.filter((path) => /surety-(remote\/|write)/.test(path))).toEqual([]);
});

describe("Ctrl-C ends a computation that never yields", () => {
  const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

  /** A stable extension would seat 15 pigeons in 14 holes, which is slow to rule out. */
  function pigeons() {
    const seats = upTo(15).flatMap((pigeon) => upTo(14).map((hole) => ({ name: `p${pigeon}h${hole}`, pigeon, hole })));
    const lines = upTo(15).map((pigeon) => `arg(p${pigeon}). att(p${pigeon},p${pigeon}).`);
    for (const { name, pigeon, hole } of seats) {
      lines.push(`arg(${name}). att(${name},p${pigeon}).`);
      for (const other of upTo(15)) if (other !== pigeon) lines.push(`att(${name},p${other}h${hole}).`);
    }
    return lines.join("\n");
  }

  test("the search for extensions", async () => {
    const run = start(new Repo().write({ "a.apx": pigeons() }), "argue a.apx --semantics stable");
    await run.computing();
    await run.stop("SIGINT");
  });

  test("that search, under --watch", async () => {
    const repo = new Repo().write({ "a.apx": "arg(a)." });
    const run = start(repo, "argue a.apx --semantics stable --watch");
    await eventually(() => expect(run.said()).toContain("Watching"));
    repo.write({ "a.apx": pigeons() });
    await run.computing();
    await run.stop("SIGINT");
  });

  test("a layout", async () => {
    const names = upTo(120).map((index) => `A-${index}`);
    const links = names.flatMap((name, at) => names.slice(at + 1, at + 40).map((child) => `${name} -> ${child}`));
    const repo = createCase(Object.fromEntries(names.map((name) => [name, ""])));
    const run = start(repo.write({ ".dotstop.dot": graphFile(names, links) }), "plot -o a.svg");
    await run.computing();
    await run.stop("SIGINT");
    expect(repo.exists("a.svg")).toBe(false);
  });
});

test.each([
  "score",
  "score --format json",
  "status",
  "explain A-1",
  "diff HEAD",
  "export --artifact /dev/stdout --project-name A",
  "argue a.apx",
  "manage show-item A-1",
  "manage create-item B 1 items",
  "--help",
])("%s takes a closed pipe quietly", async (line) => {
  const repo = createCase({ "A-1": "" }, [], { "a.apx": "arg(a)." });
  repo.commit();
  // The reader has gone before the command starts.
  const script = 'mkfifo .git/gone; (read _ <.git/gone; "$@"; echo "exit $?" >&2) | (exec <&-; echo >.git/gone)';
  const child = spawn("sh", ["-c", script, "sh", process.execPath, BIN, ...line.split(" ")], {
    cwd: repo.root,
    env: repo.env,
  });
  let stderr = "";
  child.stderr.on("data", (text: Buffer) => (stderr += text.toString()));
  await once(child, "close");
  expect(stderr).not.toMatch(/ERROR|EPIPE/);
  expect(stderr).toMatch(/exit 0\n$/);
});
