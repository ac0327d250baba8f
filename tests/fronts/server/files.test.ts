import { linkSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { expect, test } from "@jest/globals";
import type { OpenFile } from "../../../src/core/protocol/files.ts";
import { Repo } from "../../support/repo.ts";
import { serve, type Server } from "../../support/server.ts";

const read = (server: Server, path: string) => server.get<OpenFile>(`/api/file?path=${encodeURIComponent(path)}`);
const save = (server: Server, path: string, text: string, version: string | null = null) =>
  server.put<OpenFile>("/api/file", { path, text, version });

test.each([
  ["UTF-8 with LF", (text: string) => Buffer.from(text)],
  ["a byte-order mark and CRLF", (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a save keeps %s, and leaves nothing else behind", async (_name, stored) => {
  const repo = new Repo().write({ "a.apx": stored("arg(é).\n") });
  const server = await serve(repo, ["a.apx"]);
  const { body } = await read(server, "a.apx");
  expect(body.text).toBe("arg(é).\n");
  const saved = await save(server, "a.apx", "arg(é).\narg(b).\n", body.version);
  expect(readFileSync(repo.path("a.apx"))).toEqual(stored("arg(é).\narg(b).\n"));
  expect(saved.body).toEqual((await read(server, "a.apx")).body);
  expect(Object.keys(repo.snapshot())).toEqual(["a.apx"]);
});

test("a stale save is refused, and of several at once just one wins", async () => {
  const repo = Repo.create({ "a.apx": "arg(a).\n" });
  const server = await serve(repo, ["a.apx"]);
  const first = (await read(server, "a.apx")).body.version;
  repo.write({ "a.apx": "arg(theirs).\n" });
  for (const stale of [first, null]) expect((await save(server, "a.apx", "arg(mine).\n", stale)).status).toBe(409);
  expect(repo.read("a.apx")).toBe("arg(theirs).\n");

  const { version } = (await read(server, "a.apx")).body;
  const answers = await Promise.all([1, 2, 3, 4].map((n) => save(server, "a.apx", `arg(a${n}).\n`, version)));
  expect(answers.map(({ status }) => status).toSorted()).toEqual([200, 409, 409, 409]);
  const winner = answers.find(({ status }) => status === 200)!.body;
  expect(repo.read("a.apx")).toBe(winner.text);

  repo.remove("a.apx");
  expect((await save(server, "a.apx", "arg(b).\n", winner.version)).status).toBe(409);
  expect(repo.exists("a.apx")).toBe(false);
});

test("a new file is made only where none is, and other files stay closed", async () => {
  const repo = Repo.create({ "ci.yaml": "steps: []\n", "twin.yaml": "steps: []\n" });
  const server = await serve(repo, ["twin.yaml"]);
  expect((await read(server, "talks/new.yaml")).body).toEqual({ path: "talks/new.yaml", text: "", version: null });
  const made = await save(server, "talks/new.yaml", "arguments: [a]\n");
  expect((await save(server, "talks/new.yaml", "arguments: [b]\n", made.body.version)).status).toBe(200);
  expect(repo.read("talks/new.yaml")).toBe("arguments: [b]\n");

  const rightVersion = (await read(server, "twin.yaml")).body.version;
  expect((await read(server, "ci.yaml")).status).toBe(403);
  expect((await save(server, "ci.yaml", "x")).status).toBe(409);
  expect((await save(server, "ci.yaml", "x", rightVersion)).status).toBe(403);
  expect(repo.read("ci.yaml")).toBe("steps: []\n");
});

test("no path leaves the project, or reaches its settings, plugins, items, lock or graph", async () => {
  const outside = new Repo();
  const repo = Repo.create({ ".dotstop.dot": "digraph G {\n}\n", ".dotstop_extensions/note.txt": "", "sub/keep": "" });
  const links = {
    out: outside.root,
    "out.yaml": outside.path("a.yaml"),
    git: ".git",
    plugins: ".dotstop_extensions",
    "to-settings.yaml": "sub/surety.yaml",
    "to-graph.yaml": ".dotstop.dot",
    "to-item.yaml": "sub/A-B.md",
    "loop.yaml": "loop.yaml",
    "surety.yaml": "settings.yaml",
    "surety.lock": "lock.json",
    ".dotstop_extensions/validators.py": "../code.apx",
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, repo.path(link));
  const server = await serve(repo);
  const before = repo.snapshot();
  const paths = [
    ...["../a.yaml", "sub/../../a.yaml", "..\\a.yaml", outside.path("a.yaml"), "out/a.yaml", "out.yaml", "loop.yaml"],
    ...[".git/a.yaml", ".GIT/a.yaml", "git/a.yaml", ".github/workflows/a.yml", ".gitlab-ci.yml", "node_modules/a.json"],
    ...["surety.yaml", "SURETY.Yaml", "ſurety.yaml", "./sub/../surety.yaml", "sub/surety.yaml", "surety.yaml/"],
    ...["surety.yaml.", "surety.yaml ", "surety.yaml\0.apx", "to-settings.yaml", "settings.yaml", "Settings.yaml"],
    ...[".dotstop_extensions/validators.mjs", "plugins/a.json", "code.apx", "package.json", "a.js", "a"],
    ...["A-B.md", "to-item.yaml", "surety.lock", "lock.json", ".dotstop.dot", ".needs.dot", "to-graph.yaml"],
  ];
  for (const path of paths) {
    const statuses = [(await read(server, path)).status, (await save(server, path, "commands: {}\n")).status];
    expect([path, ...statuses]).toEqual([path, 403, 403]);
  }
  expect([repo.snapshot(), outside.snapshot()]).toEqual([before, {}]);
  expect((await save(server, "sub/fine.yaml", "arguments: [a]\n")).status).toBe(200);
});

test("a second name for the settings, made while the file is open, does not change them", async () => {
  const repo = Repo.create({ "a.yaml": "strict: true\n" });
  const server = await serve(repo, ["a.yaml"]);
  linkSync(repo.path("a.yaml"), repo.path("surety.yaml"));
  const saved = await save(server, "a.yaml", "arguments: [a]\n", (await read(server, "a.yaml")).body.version);
  expect(saved.status).toBe(200);
  symlinkSync("surety.yaml", repo.remove("a.yaml").path("a.yaml"));
  expect((await save(server, "a.yaml", "commands: {}\n", saved.body.version)).status).toBe(403);
  expect(repo.read("surety.yaml")).toBe("strict: true\n");
});

test("pages hear when the open file is made, edited, replaced or removed", async () => {
  const repo = Repo.create({ "talks/other.apx": "arg(z).\n" });
  const server = await serve(repo, ["talks/a.apx"]);
  const stream = (await fetch(`${server.origin}/api/events`)).body!.pipeThrough(new TextDecoderStream()).getReader();
  await read(server, "talks/a.apx");
  const changes = [
    () => repo.write({ "talks/a.apx": "arg(a).\n" }),
    () => repo.write({ "talks/a.apx": "arg(b).\n" }),
    () => renameSync(repo.path("talks/other.apx"), repo.path("talks/a.apx")),
    () => repo.remove("talks"),
    () => repo.write({ "talks/a.apx": "arg(c).\n" }),
  ];
  for (const change of changes) {
    change();
    let heard = "";
    while (!heard.includes("event: file")) heard += (await stream.read()).value!;
    expect(heard).toContain('event: file\ndata: {"path":"talks/a.apx"}\n\n');
  }
  await stream.cancel();
});
