import { expect, test } from "@jest/globals";
import { cites, itemFile, reviewedCase } from "../../support/cases.ts";

test("score warns of a stray defeater and of repeated keys, and scores as trudag does", async () => {
  const items = {
    "A-1": `${cites("a.txt")}score: 0.1\nscore: 0.9`,
    "A-2": `${cites("a.txt")}score: {tester: 0.1, tester: 0.8}`,
    "A-3": `${cites("a.txt")}score: 0.7\nscore: 0.7`,
  };
  const repo = await reviewedCase(items, [], { "a.txt": "a", "user-guide.md": "---\ntitle: Guide\n---\n" });
  const { stdout, stderr } = await repo.write({ "D-1.md": itemFile("It may not.", "defeats: [A-1]") }).ok("score");
  expect(stdout).toMatch(/^A-1 = 0\.9\d*\nA-2 = 0\.8\d*\nA-3 = 0\.7\d*\n$/);
  expect(stderr.match(/WARNING.*/g)).toEqual([
    expect.stringContaining("D-1.md:3: D-1 has a file but is in no graph"),
    expect.stringContaining("items/A-1.md:7:1: the key score is repeated"),
    expect.stringContaining("items/A-2.md:6:22: the key tester is repeated"),
  ]);
});
