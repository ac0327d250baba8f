import { expect, test } from "@jest/globals";
import { createCase, itemFile } from "../../support/cases.ts";

test.each([
  ["scor", "did you mean score?"],
  ["score --orign", "did you mean --origin?"],
  ["score --needs", "surety --needs score"],
  ["init -n Pump", "surety -n VALUE init"],
  ["score --dump", "dump"],
  ["score --no-dump", "--dump needs a value"],
  ["score --dump scores.txt", "name a .json or .csv file"],
  ["score --format xml", "xml"],
  ["score extra", "unexpected argument"],
  ["manage set-item", "ITEM is missing"],
  ["manage lint --fail-on-error=yes", "takes no value"],
  ["manage set-link A-1 A-1 -s fine", "LINKED, SUSPECT, UNLINKED"],
  ["-w 0 score", "whole number"],
])("%s is bad usage", async (command, hint) => {
  expect(await createCase({ "A-1": "" }).run(command)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(hint),
  });
});

test("help and version need no project", async () => {
  const repo = createCase({}).remove(".dotstop.dot");
  expect((await repo.ok("--version")).stdout).toMatch(/^surety \d+\.\d+\.\d+\n$/);
  expect((await repo.ok("manage --help")).stdout).toContain("create-item");
  expect((await repo.ok("manage create-item --help")).stdout).toMatch(/PREFIX ID DIR[^]*--parent[^]*Example:/);
  expect((await repo.ok("help manage create-item")).stdout).toMatch(/^Usage: surety manage create-item /);
  expect((await repo.ok("help")).stdout).toMatch(/^Usage: surety \[global options\] COMMAND/);
  expect((await repo.run("--door score")).stderr).toContain("surety manage migrate");
});

test("an item's text cannot control the terminal", async () => {
  const repo = createCase({ "A-1": "" }, [], { "items/A-1.md": itemFile("a\x1b[2Jb") });
  expect((await repo.ok("manage show-item A-1 --statement")).stdout).toContain("a\\u001b[2Jb");
});
