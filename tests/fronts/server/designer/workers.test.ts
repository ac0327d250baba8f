import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { until } from "../../../support/live.ts";
import { preloading, untilComputing } from "../../../support/processes.ts";
import { Repo } from "../../../support/repo.ts";
import { serve, type Server } from "../../../support/server.ts";
import { callsTo } from "./client.ts";

// Each test has its own server, so that it meets no worker or job of another test.
let repo: Repo;
let server: Server;
beforeEach(async () => {
  repo = Repo.create({ ".git/jobs": "" });
  await repo.ok("init");
  Object.assign(repo.env, preloading("tests/fronts/server/designer/log-jobs.js"), { JOB_LOG: repo.path(".git/jobs") });
  server = await serve(repo);
});
afterEach(() => server.stop());

const { post, text } = callsTo(() => server);
const jobs = (event: "received" | "started") =>
  repo
    .read(".git/jobs")
    .split("\n")
    .filter((line) => line === event).length;

async function untilSearching(count: number) {
  await until(() => jobs("started") === count);
  await untilComputing(server.pid);
}

async function untilReceived(count: number) {
  await until(() => jobs("received") === count);
  // By the time it answers this, the server has queued what it had read.
  await text("/testcheck");
}

/** Sixteen pigeons in fifteen holes: there is no stable extension, and a search takes hours to show it. */
function pigeonholes() {
  const statements = [];
  for (let pigeon = 0; pigeon < 16; pigeon++) {
    statements.push(`arg(p${pigeon}). att(p${pigeon},p${pigeon}).`);
    for (let hole = 0; hole < 15; hole++) {
      const seat = `p${pigeon}h${hole}`;
      statements.push(`arg(${seat}). arg(no${seat}). att(${seat},no${seat}). att(no${seat},${seat}).`);
      statements.push(`att(${seat},p${pigeon}).`);
      for (let other = 0; other < 16; other++) if (other !== pigeon) statements.push(`att(${seat},p${other}h${hole}).`);
    }
  }
  return statements.join("");
}

const HARD = { content: pigeonholes(), semantics: "stable", timeout: 3600 };
const easy = (name: string) => post("computeBAF", { content: `arg(${name}).`, semantics: "grounded" });

function startHard() {
  const caller = new AbortController();
  const end = post("computeBAF", HARD, caller.signal).then(
    () => "answered",
    () => "cancelled",
  );
  return () => {
    caller.abort();
    return end;
  };
}

(existsSync("/proc/self/task") ? test : test.skip)("cancelling ends the worker's thread", async () => {
  await text("/testcheck");
  const threads = () => readdirSync(`/proc/${String(server.pid)}/task`);
  const before = threads();
  const cancel = startHard();
  await until(() => threads().length > before.length);
  await untilSearching(1);
  expect(await cancel()).toBe("cancelled");
  await until(() => threads().length === before.length);
  expect(threads()).toEqual(before);
});

test("the server answers while a hard search runs", async () => {
  const cancel = startHard();
  await untilSearching(1);
  expect(await text("/testcheck")).toBe("OK FROM THIS FILE");
  expect((await easy("a")).results).toEqual(["in(a)"]);
  expect(await cancel()).toBe("cancelled");
});

test("a fifth job waits until one of four is cancelled, and one that left the queue takes no turn", async () => {
  const running = Array.from({ length: 4 }, startHard);
  await untilSearching(4);
  const cancelWaiting = startHard();
  await untilReceived(5);
  const fifth = easy("b");
  await untilReceived(6);
  expect(await Promise.race([fifth, sleep(1000, "waiting")])).toBe("waiting");
  expect(jobs("started")).toBe(4);
  await cancelWaiting();
  await running[0]!();
  expect((await fifth).results).toEqual(["in(b)"]);
  expect(await Promise.all(running.map((cancel) => cancel()))).toEqual(Array(4).fill("cancelled"));
});

test("running out of time is an error, not an empty list", async () => {
  const reply = await post("computeBAF", { ...HARD, timeout: 0.5 });
  expect(reply).toMatchObject({ status: 422, diagnostics: [{ code: "timeout" }] });
  expect(reply.results).toBeUndefined();
});

test("requests at once each get their own answer", async () => {
  const names = Array.from({ length: 60 }, (_, at) => (at % 5 === 0 ? `bad ${at}` : `a${at}`));
  const replies = await Promise.all(names.map(easy));
  expect(replies.map(({ results, error }) => results?.[0] ?? /bad \d+/.exec(error ?? "")?.[0])).toEqual(
    names.map((name) => (name.startsWith("bad") ? name : `in(${name})`)),
  );
});

test("the server stops while a search runs", async () => {
  const cancel = startHard();
  await untilSearching(1);
  await server.stop();
  await cancel();
  await expect(text("/testcheck")).rejects.toThrow();
});
