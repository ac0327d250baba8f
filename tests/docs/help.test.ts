import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "@jest/globals";
import { COMMANDS } from "../../src/fronts/cli/commands.ts";
import { commandHelp, groupHelp } from "../../src/fronts/cli/help.ts";
import { complete } from "../../src/fronts/cli/shell/complete.ts";
import { Repo } from "../support/repo.ts";
import { parseCall, suretyCalls } from "./command-lines.ts";

const NAMES = [...COMMANDS.keys()];
const GROUPS = [...new Set(NAMES.map((name) => name.replace(/ ?\S+$/, "")))];

// A group's help loads its commands all at once, which Jest cannot do when they share modules that it has yet to load.
beforeAll(async () => {
  for (const load of COMMANDS.values()) await load();
});

/** The command that each example runs. */
function exampleCommands(help: string) {
  const lines =
    /^Examples?:\n((?: {2}.+\n?)+)/m
      .exec(help.replace(/\\\n +/g, ""))?.[1]
      ?.trimEnd()
      .split("\n") ?? [];
  expect(lines).not.toEqual([]);
  return Promise.all(lines.map((line) => parseCall(suretyCalls(line)[0]!)));
}

test.each(NAMES)("the help of %s has examples of it, which parse", async (name) => {
  const help = commandHelp(name, (await COMMANDS.get(name)!()).default);
  expect(new Set(await exampleCommands(help))).toEqual(new Set([name]));
});

test.each(GROUPS)("the help of the group '%s' has an example of a member, which parses", async (group) => {
  for (const name of await exampleCommands(await groupHelp(group))) expect(name.startsWith(group)).toBe(true);
});

test.each(["score --orign", "manage set-item", "plot a b", "manage", "--needs scor", "export"])(
  "an example such as `surety %s` would be refused",
  (line) => expect(parseCall(line.split(" "))).rejects.toThrow(),
);

const helpsAt = async (width: number) => [
  ...(await Promise.all(GROUPS.map((group) => groupHelp(group, width)))),
  ...(await Promise.all([...COMMANDS].map(async ([name, load]) => commandHelp(name, (await load()).default, width)))),
];

test.each([60, 80, 100])("at %i columns all help fits, and no word is cut or lost", async (width) => {
  const wordsOf = (help: string) => help.replaceAll("\\\n", "").split(/\s+/);
  const helps = await helpsAt(width);
  expect(helps.flatMap((help) => help.split("\n")).filter((line) => line.length > width)).toEqual([]);
  expect(helps.map(wordsOf)).toEqual((await helpsAt(1000)).map(wordsOf));
});

test("the help names every command under its task", async () => {
  const [top, manage] = [await groupHelp("", 1000), await groupHelp("manage", 1000)];
  expect(top).toMatch(/^Review:\n {2}review .*\n {2}manage \.\.\. +set-item, set-link/m);
  expect(manage).toMatch(/^Review:\n {2}set-item +\w/m);
  for (const name of NAMES) {
    const short = name.replace(/^manage /, "");
    expect(short === name ? top : manage).toContain(`\n  ${short}  `);
    expect(top).toContain(` ${short}`);
  }
});

test("a pipe gets 80 columns, and a description hangs beneath its start", async () => {
  const { stdout } = await Repo.create().ok("history --help");
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  const [, first = "", second] = /^( {2}--limit N +)Keep .*\n( +)\S/m.exec(stdout) ?? [];
  expect(second).toBe(" ".repeat(first.length));
});

test.each([
  ["", "--dot"],
  ["", "--door"],
  ["", "--init"],
  ["", "--graph_name"],
  ["publish", "--normative-bodies"],
  ["import", "--needs-dir"],
])("`surety %s %s` is for trudag's scripts: documented, but not in help or completion", async (name, flag) => {
  const help = name ? commandHelp(name, (await COMMANDS.get(name)!()).default) : await groupHelp("");
  const offered = await complete(COMMANDS, name ? [name] : [], "--");
  expect([help, offered]).toEqual([expect.stringContaining("--help"), expect.arrayContaining(["--help"])]);
  expect(help).not.toContain(flag);
  expect(offered).not.toContain(flag);
  expect(readFileSync("docs/moving-from-trudag.md", "utf8")).toContain(flag);
});
