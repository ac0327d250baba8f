import { expect, test } from "@jest/globals";
import { cites, createCase } from "../../support/cases.ts";
import { inTerminal } from "../../support/terminal.ts";

const PROMPT = "[q]uit: ";

/** Four items cite the changed file. EV-3 is reworded too, and EV-4 has a higher score. */
async function changed() {
  const keys = `${cites("log.txt")}score: 0.5\n`;
  const items = { "EV-1": keys, "EV-2": keys, "EV-3": keys, "EV-4": keys };
  const repo = createCase(items, [], { "log.txt": "one\ntwo\n", "surety.yaml": "strict: true\n" });
  (await repo.reviewAll()).commit();
  return repo.edit("log.txt", "two", "three").edit("items/EV-3.md", "holds", "falls").edit("items/EV-4.md", "0.5", "1");
}

test("a change that many items cite is shown once, and JSON has it for each", async () => {
  const repo = await changed();
  const { stdout } = await repo.ok("review --show");
  expect(stdout.match(/\+three/g)).toHaveLength(1);
  expect(stdout).toMatch(
    /cited by 4 items[^]*only change of:\n +EV-1 [^]*EV-2 [^]*more to review.*\n +EV-3 .*\n +EV-4 /,
  );
  expect(stdout.match(/log.txt changed, as shown above/g)).toHaveLength(2);
  expect((await repo.ok("review --format json")).stdout.match(/\+three/g)).toHaveLength(4);
});

test("accepting all records only the items that have no other change", async () => {
  const repo = await changed();
  const terminal = inTerminal(repo, "review");
  await terminal.waitFor(PROMPT);
  await terminal.enter("a").waitFor(PROMPT);
  expect(await terminal.enter("q").exit()).toBe(0);
  expect(terminal.output).toContain("Recorded 2 of 4");
  expect(await repo.unreviewed()).toEqual(["EV-3", "EV-4"]);
});

test("they can be accepted one by one", async () => {
  const repo = await changed();
  const terminal = inTerminal(repo, "review");
  for (const reply of ["o", "s", "a", "q"]) {
    await terminal.waitFor(PROMPT);
    terminal.enter(reply);
  }
  expect(await terminal.exit()).toBe(0);
  expect(await repo.unreviewed()).toEqual(["EV-1", "EV-3", "EV-4"]);
});

test("an item that changes while the question is open is not accepted with the others", async () => {
  const repo = await changed();
  const terminal = inTerminal(repo, "review");
  await terminal.waitFor(PROMPT);
  repo.edit("items/EV-2.md", "0.5", "1");
  await terminal.enter("a").waitFor(PROMPT);
  expect(await terminal.enter("q").exit()).toBe(1);
  expect(await repo.unreviewed()).toEqual(["EV-2", "EV-3", "EV-4"]);
});
