import { spawnSync } from "node:child_process";
import { chmodSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { Repo } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";

test.each(["SIGINT", "SIGTERM"] as const)("it serves an empty folder, and %s ends it quietly", async (signal) => {
  const repo = new Repo();
  const server = await serve(repo);
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect((await server.get<string>("/")).body).toContain('<script src="/assets/editor.js">');
  const events = await fetch(`${server.origin}/api/events`);
  expect(await server.stop(signal)).toEqual({
    code: 0,
    stdout: `${server.url}\n`,
    stderr: "Editing the case at that address. Ctrl-C stops the server.\n",
  });
  expect(await events.text()).toContain("retry:");
  expect(repo.snapshot()).toEqual({});
});

test("a stop in the midst of saves leaves whole files, and all that were confirmed", async () => {
  const repo = new Repo();
  const server = await serve(repo);
  const text = "arg(a).\n".repeat(50_000);
  const saves = Array.from({ length: 12 }, (_, n) =>
    server.put("/api/file", { path: `${n}.apx`, text, version: null }),
  );
  await Promise.race(saves);
  const [run, answers] = await Promise.all([server.stop("SIGINT"), Promise.allSettled(saves)]);
  expect(run.code).toBe(0);
  expect(answers).toContainEqual({ status: "fulfilled", value: expect.objectContaining({ status: 200 }) });
  const files = repo.snapshot();
  for (const [path, content] of Object.entries(files)) expect([path, content === text]).toEqual([path, true]);
  for (const [n, answer] of answers.entries()) {
    if (answer.status === "fulfilled" && answer.value.status === 200) expect(Object.keys(files)).toContain(`${n}.apx`);
  }
});

test("a busy or impossible port is a clear error", async () => {
  const repo = new Repo();
  const { port } = new URL((await serve(repo)).origin);
  expect(await repo.run(`serve --no-open --port ${port}`)).toEqual({
    code: 1,
    stdout: "",
    stderr: `ERROR: port ${port} is in use [port]\n  next: choose another with --port, or leave --port out\n`,
  });
  expect(await repo.run("serve --port 70000")).toMatchObject({ code: 2, stderr: expect.stringContaining("65535") });
});

test("the browser is given the address as one word, and its absence stops nothing", async () => {
  const repo = new Repo().write({ "my $browser": '#!/bin/sh\nprintf "%s\\n" "$@" > part && mv part opened\n' });
  chmodSync(repo.path("my $browser"), 0o755);
  repo.env.BROWSER = repo.path("my $browser");
  const server = await serve(repo, ["--open"]);
  while (!repo.exists("opened")) await sleep(20);
  expect(repo.read("opened")).toBe(`${server.url}\n`);

  repo.env.BROWSER = repo.path("absent");
  const alone = await serve(repo, ["--open"]);
  expect((await alone.get("/")).status).toBe(200);
  expect((await alone.stop()).stderr).toContain("Open the address yourself");
});

test.each([
  ["talk.yaml", "arguments: [a, b\nattacks: {{", "/playground"],
  ["a b&c.yml", undefined, "/playground"],
  ["main.yaml", "G1:\n  text: Safe\n  supportedBy: [Sn1\n", "/gsn"],
  ["main.yaml", "G1:\n  text: Safe\n", "/gsn"],
  ["main.gsn.yaml", undefined, "/gsn"],
  ["broken.json", '{"graph": ', "/framework"],
  ["new.apx", undefined, "/framework"],
])("%s holding %j opens at %s", async (file, text, page) => {
  const server = await serve(new Repo().write(text === undefined ? {} : { [file]: text }), [file]);
  const { pathname, searchParams } = new URL((await fetch(server.url)).url);
  expect([pathname, Object.fromEntries(searchParams)]).toEqual([page, { token: server.token, file }]);
  expect((await server.get<string>("/")).body).toContain("/assets/editor.js");
});

test("the root is the project's if the file is in it, and else the file's folder", async () => {
  const repo = Repo.create({ "talks/a.apx": "arg(a).\n" });
  const inside = await serve(repo.path("talks"), ["a.apx"]);
  expect((await inside.get("/api/file?path=talks/a.apx")).body).toMatchObject({ text: "arg(a).\n" });
  const outside = await serve(Repo.create(), [repo.path("talks/a.apx")]);
  expect((await outside.get("/api/file?path=a.apx")).body).toMatchObject({ text: "arg(a).\n" });
});

test("the settings, an item or a plugin's file cannot be given as FILE", async () => {
  const repo = Repo.create({ ".dotstop.dot": "digraph G {\n}\n", "surety.yaml": "", "item.yaml": "" });
  const other = Repo.create({ "surety.yaml": "", ".dotstop_extensions/a.json": "{}" });
  symlinkSync("surety.yaml", repo.path("link.yaml"));
  symlinkSync("item.yaml", repo.path("A-C.md"));
  const files = ["Surety.YAML", "link.yaml", "A-B.md", "item.yaml"];
  for (const file of [...files, other.path("surety.yaml"), other.path(".dotstop_extensions/a.json")]) {
    const { code, stderr } = await repo.run(["serve", file, "--no-open", "--port", "0"]);
    expect([file, code, stderr]).toEqual([file, 1, expect.stringContaining("[not-editable]")]);
  }
});

test("stopping ends a validator's command too", async () => {
  const repo = Repo.create({
    "surety.yaml": `commands:\n  soak: [${JSON.stringify(process.execPath)}, soak.cjs]\n`,
    "soak.cjs": `const fs = require("fs");
      fs.writeFileSync(".git/part", String(process.pid));
      fs.renameSync(".git/part", ".git/soak");
      setTimeout(() => {}, 120_000);`,
    ".dotstop.dot": 'digraph G {\n"A-B"\n}\n',
    "A-B.md": "---\nevidence:\n  type: command\n  configuration: { name: soak }\n---\nIt holds.\n",
  });
  const server = await serve(await repo.reviewAll());
  await server.get("/api/case");
  expect((await server.post("/api/validators/run")).status).toBe(200);
  while (!repo.exists(".git/soak")) await sleep(20);
  const state = () => spawnSync("ps", ["-o", "stat=", "-p", repo.read(".git/soak")], { encoding: "utf8" }).stdout;
  const { code, stderr } = await server.stop("SIGINT");
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("ERROR")]);
  // Without an init, an ended process lingers as a zombie.
  for (let tries = 0; tries < 100 && /^\s*[^Z\s]/.test(state()); tries++) await sleep(100);
  expect(state()).toMatch(/^\s*(Z|$)/);
});
