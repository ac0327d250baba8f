import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import { cites, reviewedCase } from "../../support/cases.ts";
import { copyOf, eventually } from "../../support/live.ts";
import { scratchFolder } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";

const commandCase = (script: string) =>
  reviewedCase(
    { "A-1": `${cites("spec.txt")}score: 0.8\nevidence: {type: command, configuration: {name: check}}` },
    [],
    {
      "surety.yaml": `commands: {check: [${JSON.stringify(process.execPath)}, check.cjs]}\n`,
      "check.cjs": `const fs = require("fs"); ${script}`,
      "spec.txt": "spec\n",
      "input.txt": "good\n",
    },
  );

/** A script that says its id, and goes on until told to end. */
function waiting() {
  const folder = scratchFolder();
  const [id, end] = [`${folder}/id`, `${folder}/end`];
  return {
    script: `fs.writeFileSync(${JSON.stringify(id)}, "" + process.pid);
      setInterval(() => fs.existsSync(${JSON.stringify(end)}) && process.exit(), 20);`,
    started: () =>
      eventually(() => {
        const pid = Number(fs.readFileSync(id, "utf8"));
        expect(pid).toBeGreaterThan(0);
        fs.rmSync(id);
        return pid;
      }),
    end: () => fs.writeFileSync(end, ""),
  };
}

function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // An orphan that nobody has reaped yet runs no more.
    return process.platform !== "linux" || !fs.readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

test("a command runs at the start and on request, and any change drops its result", async () => {
  const repo = await commandCase('fs.appendFileSync("runs", "x")');
  const server = await serve(repo);
  const copy = copyOf(server);
  expect(await copy.settled()).toMatchObject({ scores: { "A-1": 0.8 }, validators: { due: 0 } });
  repo.write({ "input.txt": "other\n" });
  await copy.until((now) =>
    expect(now).toMatchObject({ scores: { "A-1": 0 }, validators: { due: 1, running: false } }),
  );
  expect((await copy.settled()).report.overview.blockers).toContain("1 item awaits its validators.");
  expect(repo.read("runs")).toBe("x");
  expect((await server.post("/api/validators/run", {}, "")).status).toBeGreaterThan(400);
  expect((await server.post("/api/validators/run")).body).toEqual({ running: true, due: 1 });
  expect((await copy.settled()).scores).toEqual({ "A-1": 0.8 });
  expect(repo.read("runs")).toBe("xx");
});

test("a result is dropped if a file changed while the command ran", async () => {
  const command = waiting();
  const repo = await commandCase(command.script);
  repo.commit();
  const copy = copyOf(await serve(repo));
  expect(await copy.now()).toMatchObject({ scores: { "A-1": 0 }, validators: { due: 1, running: true } });
  await command.started();
  repo.write({ "input.txt": "bad\n" });
  command.end();
  expect(await copy.settled()).toMatchObject({ scores: { "A-1": 0 }, validators: { due: 1 } });
});

test("cancelling, like stopping the server, ends the command", async () => {
  const command = waiting();
  const server = await serve(await commandCase(command.script));
  await server.get("/api/case");
  const first = await command.started();
  expect(isAlive(first)).toBe(true);
  expect((await server.post("/api/validators/cancel")).body).toEqual({ running: false, due: 1 });
  await eventually(() => expect(isAlive(first)).toBe(false));
  await server.post("/api/validators/run");
  const second = await command.started();
  await server.stop();
  await eventually(() => expect(isAlive(second)).toBe(false));
});

test("--no-plugins runs no command, even on request", async () => {
  const repo = await commandCase('fs.appendFileSync("runs", "x")');
  const server = await serve(repo, [], ["--no-plugins"]);
  await server.post("/api/validators/run");
  expect(await copyOf(server).settled()).toMatchObject({ scores: { "A-1": 0 }, validators: { due: 0 } });
  expect(repo.exists("runs")).toBe(false);
});

test("a report is read again only when it changes, and stops counting at its max_age", async () => {
  const report = (ageMs: number) =>
    `<testsuite timestamp="${new Date(Date.now() - ageMs).toISOString()}"><testcase name="t"/></testsuite>`;
  const evidence = "evidence: {type: junit, configuration: {path: r.xml, max_age: 1d}}";
  const repo = await reviewedCase({ "A-1": evidence, "A-2": "" }, [], { "r.xml": report(0) });
  const copy = copyOf(await serve(repo));
  expect((await copy.settled()).scores["A-1"]).toBe(1);
  repo.edit("items/A-2.md", "holds", "fails");
  expect((await copy.until(({ unreviewed }) => expect(unreviewed).toEqual(["A-2"]))).scores["A-1"]).toBe(1);
  repo.remove("r.xml");
  await copy.until((now) => expect(now).toMatchObject({ scores: { "A-1": 0 }, validators: { due: 0 } }));
  repo.write({ "r.xml": report(86_400_000 - 6000) });
  await copy.until(({ scores }) => expect(scores["A-1"]).toBe(1));
  await copy.until((now) => expect(now).toMatchObject({ scores: { "A-1": 0 }, validators: { due: 0 } }));
});
