import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { COMMANDS } from "../../../src/fronts/cli/commands.ts";
import { complete } from "../../../src/fronts/cli/shell/complete.ts";
import { withManage } from "../../../src/fronts/cli/shell/scan.ts";
import { restOf, splitLine } from "../../../src/fronts/cli/shell/words.ts";
import { createCase, graphFile } from "../../support/cases.ts";
import { BIN, Repo } from "../../support/repo.ts";
import { inTerminal, KEY, TerminalSession } from "../../support/terminal.ts";

const pump = () => createCase({ "PUMP-STOPS": "", "VALVE-SHUTS": "" }, ["PUMP-STOPS -> VALVE-SHUTS"]);

test("a completed word reads back as itself, here and in bash", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aé $`'\"\\!#~*;(/"), minLength: 1 });
  const samples = fc.sample(fc.tuple(text, fc.constantFrom("", "'", '"')), { seed: 4, numRuns: 300 });
  const line = samples.map(([word, quote]) => quote + restOf(word, splitLine(quote)) + quote).join(" ");
  const words = samples.map(([word]) => word);
  expect(splitLine(line).words).toEqual(words);
  const { stdout } = spawnSync("bash", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8", cwd: new Repo().root });
  expect(stdout).toBe(`${words.join("\n")}\n`);
});

test.each([
  ["set-item A", "manage set-item A"],
  ["-C format show-item A", "-C format manage show-item A"],
  ["diff graph", "manage diff graph"],
  ["manage lint", "manage lint"],
  ["score", "score"],
])("the shell reads %s as %s", (typed, meant) => expect(withManage(COMMANDS, typed.split(" ")).join(" ")).toBe(meant));

test("completion follows the command table and the global flags", async () => {
  const { root } = pump().write({ ".needs.dot": graphFile(["NEED-1"]) });
  const after = (line: string) =>
    complete(COMMANDS, ["-C", root, ...line.split(" ").slice(0, -1)], line.split(" ").at(-1)!);
  expect(await after("manage diff ")).toEqual(["lint", "graph"]);
  expect(await after("score --no-v")).toEqual(["--no-validate"]);
  expect(await after("score --format=j")).toEqual(["--format=json"]);
  expect(await after("score --dump ")).toBe("paths");
  expect(await after("manage create-item A 1 . -p V")).toEqual(["VALVE-SHUTS"]);
  expect(await after("manage show-link A B ")).toEqual([]);
  expect(await after("--needs manage set-item --links A ")).toEqual(["NEED-1"]);
  expect(await after("-C nowhere manage set-item ")).toEqual([]);
});

test("piped lines all run, with the global flags, and a failure shows in the exit code", () => {
  const repo = pump();
  const input = `# a comment\r\nshow-item PUMP-STOP\nshow-item "A\ncreate-item A 1 items --text 'It "holds" $HOME'\nexit\nscore\n`;
  const run = spawnSync(process.execPath, [BIN, "-C", repo.root, "shell"], { input, env: repo.env, encoding: "utf8" });
  expect(run.stderr).toMatch(/did you mean PUMP-STOPS[^]*not closed/);
  expect(repo.read("items/A-1.md")).toContain('It "holds" $HOME');
  expect(run.stdout).not.toMatch(/surety>| = /);
  expect(run.status).toBe(1);
});

test("at a terminal it completes, outlives errors and Ctrl-C, and remembers", async () => {
  const repo = pump();
  const before = repo.snapshot();
  const env = { XDG_STATE_HOME: new Repo().root };
  const shell = inTerminal(repo, "shell", env);
  await shell.waitFor("surety> ");
  await shell.enter("scoer").waitFor(/did you mean score[^]*surety> /);
  await shell.type(`remove-item PUMP-STOPS${KEY.ctrlC}`).waitFor(/\^C[^]*surety> /);
  await shell.type("show-i").waitFor("show-i");
  await shell.type(KEY.tab).waitFor("tem ");
  await shell.type("--path V").waitFor("V");
  await shell.type(KEY.tab).waitFor("ALVE-SHUTS ");
  await shell.enter("").waitFor(/items\/VALVE-SHUTS.md[^]*surety> /);
  expect(await shell.type(KEY.ctrlD).exit()).toBe(0);
  const again = inTerminal(repo, "shell", env);
  await again.waitFor("surety> ");
  await again.type(KEY.up + KEY.enter).waitFor(/items\/VALVE-SHUTS.md[^]*surety> /);
  expect(await again.enter("exit").exit()).toBe(0);
  expect(repo.snapshot()).toEqual(before);
});

test("a command in the shell can prompt, and be interrupted", async () => {
  const repo = pump();
  repo.commit();
  const shell = inTerminal(repo, "shell", { XDG_STATE_HOME: new Repo().root });
  await shell.waitFor("surety> ");
  await shell.enter("review PUMP-STOPS").waitFor("[q]uit");
  await shell.type(KEY.ctrlC).waitFor("surety> ");
  await shell.enter("review").waitFor("[q]uit");
  await shell.enter("a").waitFor("[q]uit");
  await shell.enter("q").waitFor("surety> ");
  expect(await shell.enter("exit").exit()).toBe(0);
  expect(await repo.unreviewed()).toEqual(["VALVE-SHUTS"]);
});

describe.each([
  ["bash", ["--norc"], 'eval "$(surety completion bash)"'],
  ["zsh", ["-f"], 'autoload compinit; compinit -uD; eval "$(surety completion zsh)"'],
  ["fish", ["--no-config"], "surety completion fish | source"],
])("%s", (name, flags, setup) => {
  const installed = spawnSync(name, ["--version"]).status === 0;
  const title = installed ? "completes a name as text" : `is skipped, since ${name} is not installed`;
  (installed ? test : test.skip)(title, async () => {
    const odd = "ODD-é $(touch ran) it's;END";
    const repo = createCase({ [odd]: "" });
    const home = new Repo().write({ surety: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
    chmodSync(home.path("surety"), 0o755);
    const env = { HOME: home.root, PATH: `${home.root}:${process.env.PATH}`, LC_ALL: "C.UTF-8" };
    const shell = new TerminalSession(repo, [name, ...flags], env);
    await shell.enter(`${setup}; printf 'set%s\\n' up`).waitFor("setup");
    await shell.type(`surety man${KEY.tab}show-i${KEY.tab}--pa${KEY.tab}OD${KEY.tab}`).waitFor("END");
    await shell.enter("").waitFor(`items/${odd}.md`);
    await shell.enter("exit").exit();
    expect(repo.exists("ran")).toBe(false);
  });
});
