import { beforeAll, expect, test } from "@jest/globals";
import { COMMANDS } from "../../src/fronts/cli/commands.ts";
import { commandHelp, groupHelp } from "../../src/fronts/cli/help.ts";
import { parseCall, suretyCalls } from "./command-lines.ts";

const NAMES = [...COMMANDS.keys()];
const GROUPS = [...new Set(NAMES.map((name) => name.replace(/ ?\S+$/, "")))];

// A group's help loads its commands all at once, which Jest cannot do when they share modules that it has yet to load.
beforeAll(async () => {
  for (const load of COMMANDS.values()) await load();
});

/** The command that each example runs. */
function exampleCommands(help: string) {
  const lines = /^Examples?:\n((?: {2}.+\n?)+)/m.exec(help)?.[1]?.trimEnd().split("\n") ?? [];
  expect(lines).not.toEqual([]);
  return Promise.all(lines.map((line) => parseCall(suretyCalls(line)[0]!)));
}

test.each(NAMES)("the help of %s has examples of it, which parse", async (name) => {
  const help = await commandHelp(name, (await COMMANDS.get(name)!()).default);
  expect(new Set(await exampleCommands(help))).toEqual(new Set([name]));
});

test.each(GROUPS)("the help of the group '%s' has an example of a member, which parses", async (group) => {
  for (const name of await exampleCommands(await groupHelp(group))) expect(name.startsWith(group)).toBe(true);
});

test.each(["score --orign", "manage set-item", "plot a b", "manage", "--needs scor", "export"])(
  "an example such as `surety %s` would be refused",
  (line) => expect(parseCall(line.split(" "))).rejects.toThrow(),
);
