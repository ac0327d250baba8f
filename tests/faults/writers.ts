// Every way in which Surety writes, each with a project in which it has something to write.
import * as fs from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fixture, release } from "../core/artifact/support.ts";
import { cites, createCase, graphFile } from "../support/cases.ts";
import { Repo, type Files } from "../support/repo.ts";

export interface Writer {
  /** Split at its spaces. */
  readonly line: string;
  /** A `project` changes as one. Of `results`, a kill may leave some files old and some new, but each is whole. */
  readonly writes: "project" | "results";
  readonly prepare: () => Repo | Promise<Repo>;
  /** Sent to `serve`. */
  readonly request?: { readonly method: string; readonly path: string; readonly body: unknown };
  /** Answers, for a command that asks at a terminal. */
  readonly typed?: string;
  /** Tells it from another with the same line. */
  readonly note?: string;
}

let reviewed: Promise<Repo> | undefined;

/** A reviewed and committed case. Each step is a command line, or files to write. */
function aCase(...steps: (string | Files)[]) {
  return async () => {
    reviewed ??= createCase(
      {
        "TOP-A": "fallacies:\n  GAP:\n    description: It misses a case.\n",
        "LEAF-A": `score: {first: 0.5}\n${cites("log.txt")}`,
        "LEAF-B": "score: {first: 0.75}\n",
        "LONE-A": "",
      },
      ["TOP-A -> LEAF-A", "TOP-A -> LEAF-B"],
      { "log.txt": "All pass.\n" },
    )
      .reviewAll()
      .then((repo) => (repo.commit(), repo));
    const repo = new Repo();
    fs.cpSync((await reviewed).root, repo.root, { recursive: true });
    for (const step of steps) {
      if (typeof step === "string") await repo.ok(step);
      else repo.write(step);
    }
    return repo;
  };
}

function changed(prepare: () => Promise<Repo>, change: (repo: Repo) => unknown) {
  return async () => {
    const repo = await prepare();
    await change(repo);
    return repo;
  };
}

async function citeRemote(repo: Repo) {
  const server = createServer((_, response) => response.end("Remote text.\n")).unref();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.txt`;
  repo.edit("items/LONE-A.md", "---\n", `---\nreferences: [{type: url, url: "${url}"}]\n`);
}

function withHook(script: string, path = ".git/hooks/pre-commit") {
  return changed(aCase({ [path]: script }), (repo) => {
    fs.chmodSync(repo.path(path), 0o755);
    if (!path.startsWith(".git/")) fs.symlinkSync(`../../${path}`, repo.path(".git/hooks/pre-commit"));
  });
}

const copyOf = (folder: string) => () => Repo.copyOf(`fixtures/${folder}`);
const VALVE = { "valve.json": fixture() };
const REWORDED = { "valve.json": release(fixture(), 'n["items"][2]["text"] = "The valve is level."') };
const ADD = "module add UP valve.json -d up";
const GSN = { "a.gsn.yaml": "G1: {text: Safe, supportedBy: [Sn1]}\nSn1: {text: Tests}\n" };
const DOORSTOP = {
  "sys/.doorstop.yml": "settings: {digits: 1, prefix: SYS, sep: ''}\n",
  "sys/SYS1.yml": "text: It is safe.\n",
  "sys/SYS2.yml": "text: It stops.\n",
};
const DEBATE = { "a.apx": "arg(a).\narg(b).\natt(a,b).\n" };
const SIDES = { base: graphFile(["A-1"]), ours: graphFile(["A-1", "A-2"]), theirs: graphFile(["A-1", "A-3"]) };
const NEW_ITEM = { kind: "create-item", prefix: "NEW", id: "A", folder: "new", text: "New." };

const project = (line: string, prepare: Writer["prepare"] = aCase()): Writer => ({ line, writes: "project", prepare });
const results = (line: string, prepare: Writer["prepare"] = aCase()): Writer => ({ line, writes: "results", prepare });

export const WRITERS: readonly Writer[] = [
  project("init", () => Repo.create()),
  project("manage create-item NEW A new -p TOP-A --text New."),
  project("manage remove-item LEAF-B"),
  project("manage set-item LEAF-A --links", aCase({ "log.txt": "One fails.\n" })),
  project("manage move-item --to-needs LONE-A"),
  project("manage waive UP.USE-UPRIGHT Unused", aCase(VALVE, ADD)),
  project("manage rename-item LEAF-A LEAF-C"),
  project("manage handover first second --yes"),
  project("manage add-reference LONE-A --type file path=log.txt"),
  project("manage remove-reference LEAF-A 1"),
  project("manage reword LEAF-A Reworded."),
  project("manage set-score LEAF-A 0.25 --expert second"),
  project("manage set LEAF-A LEAF-B asil=D"),
  project("manage create-defeater TOP-A DOUBT-A --text Doubt."),
  project("manage convert-fallacy TOP-A GAP DOUBT-A"),
  project("manage create-link TOP-A LONE-A"),
  project("manage remove-link TOP-A LEAF-B"),
  project("manage set-link TOP-A LEAF-B -s SUSPECT"),
  project("manage format", aCase({ ".dotstop.dot": graphFile(["TOP-A", "LONE-A", "LEAF-A"]) })),
  project("manage strict"),
  project("manage migrate", () => Repo.create(DOORSTOP)),
  {
    ...project(
      "review",
      changed(aCase(), (repo) => repo.edit("items/LONE-A.md", "holds", "fails")),
    ),
    typed: "a\n",
  },
  project(
    "review --cosmetic",
    changed(aCase(), (repo) => repo.edit("items/LEAF-B.md", " holds", "\nholds")),
  ),
  project("import --artifact valve.json -d up -n UP", aCase(VALVE)),
  project(ADD, aCase(VALVE)),
  project("module update", aCase(VALVE, ADD, REWORDED)),
  project("module remove UP", aCase(VALVE, ADD)),
  project("refs update", changed(aCase(), citeRemote)),
  project("gsn-import a.gsn.yaml", aCase(GSN)),
  {
    ...project("serve --port 0 --no-open"),
    note: "an edit",
    request: { method: "POST", path: "/api/edit", body: { edit: NEW_ITEM, seen: [] } },
  },
  { ...results("git-setup --hook", withHook("#!/bin/sh\necho mine\n")), note: "a shell hook" },
  { ...results("git-setup --hook", withHook("#!/usr/bin/env node\n")), note: "another hook" },
  { ...results("git-setup --hook", withHook("#!/bin/sh\necho mine\n", "hook.sh")), note: "a linked hook" },
  results("merge-driver base ours theirs", () => Repo.create(SIDES)),
  results("export --artifact out/case.json --project-name Case"),
  results(
    "publish -o out",
    changed(aCase("publish -o out"), (repo) => repo.ok("manage remove-item LONE-A")),
  ),
  results("publish --html -o out"),
  results("plot -o out/plot.svg"),
  results("gsn a.gsn.yaml -o out", aCase(GSN)),
  results(
    "gsn-export -o out",
    changed(copyOf("gsn/pump"), (repo) => repo.ok("gsn-import index.gsn.yaml")),
  ),
  results("gsn-expand hazards.gsn.yaml --data pump.yaml -o out.yaml", copyOf("gsn-pattern")),
  results("argue a.apx -o a.tgf", aCase(DEBATE)),
  results("argue a.apx --html a.html", aCase(DEBATE)),
  results("score --dump scores.json", aCase({ "scores.json": "{}\n" })),
  results("score --shard 1/1 --results shard.json"),
  results("lint --format sarif --output lint.sarif"),
  results("check --shard 1/1 --results shard.json"),
  results("manage lint --dump lint.json"),
];

export const titleOf = ({ line, note }: Writer) => (note ? `${line} (${note})` : line);

/** A line for each command that writes nothing, at least in this form. */
export const READERS: readonly string[] = [
  "status",
  "score",
  "history",
  "explain TOP-A",
  "diff HEAD",
  "check",
  "check --since HEAD",
  "lint",
  "lint --staged",
  "lint --since HEAD",
  "review --show",
  "module list",
  "module verify",
  "refs list",
  "shell",
  "completion bash",
  "manage show-item TOP-A",
  "manage show-link TOP-A LEAF-A",
  "manage lint",
  "manage diff lint --git-rev HEAD",
  "manage diff graph --git-rev HEAD",
];

export const caseForReaders = aCase(VALVE, ADD);
