import { expect, test } from "@jest/globals";
import { createCase } from "../../support/cases.ts";

test("no command parts a doubt from its claim in silence, or lets the claim answer it", async () => {
  const repo = createCase({ "A-1": "", "D-1": "defeats: [A-1]" });
  const before = repo.read(".dotstop.dot");
  for (const [command, words] of [
    ["remove-item A-1", "A-1 cannot be removed alone"],
    ["move-item D-1 --to-needs", "D-1 cannot be moved alone"],
    ["create-link D-1 A-1", "D-1 -> A-1 -> D-1"],
  ])
    expect((await repo.run(`manage ${command}`)).stderr).toContain(words);
  expect(repo.read(".dotstop.dot")).toBe(before);
  expect((await repo.run("manage remove-item D-1")).stderr).toContain("D-1 no longer stands against A-1");
});

test.each(["score", "lint"])("%s names the line of a doubt about an unknown item", async (command) => {
  const { stdout, stderr } = await createCase({ "A-1": "", "D-1": "defeats: [A-2]" }).run(command);
  expect(stdout + stderr).toMatch(/items\/D-1.md:3.*D-1 defeats A-2/);
});
