import { expect, test } from "@jest/globals";
import { termLines } from "../../../src/operations/review/text.ts";
import { cites, reviewedCase } from "../../support/cases.ts";
import { fitsSchema } from "../../support/schemas.ts";

test("no view calls an item plainly reviewed while its terms await review", async () => {
  const repo = await reviewedCase({ "A-1": "", "A-2": `score: 0.5\n${cites("a.txt")}` }, ["A-1 -> A-2"], {
    "a.txt": "a",
    "surety.yaml": "strict: true\n",
  });
  repo.edit("items/A-2.md", "0.5", "0.9");
  const { stdout } = await repo.ok("manage show-item A-1 A-2");
  expect(stdout.match(/(?<=review status: ).*/g)).toEqual(["reviewed", "terms unreviewed"]);
  const json: unknown = JSON.parse((await repo.ok("manage show-item A-2 --format json")).stdout);
  expect(json).toMatchObject({ items: [{ reviewed: true, terms_reviewed: false }] });
  expect(fitsSchema("show-item", json)).toBe(true);
  expect((await repo.ok("status")).stdout).toContain("0 links, the terms of 1 item\n  A-2 (terms)\n");

  await repo.ok("publish --output-dir out");
  const page = repo.read("out/A.md");
  expect(page).toMatch(/A-1 \| Reviewed: ✔ \| [^]*⨯ Terms Reviewed[^]*A-2 \| Reviewed: ✔, terms: ⨯ \|/);
  expect(page.match(/Its terms await review/g)).toHaveLength(1);
});

test.each([
  ["intervals", null, { 2: "7d" }, ["interval of reference 3: (none) -> 7d"]],
  ["children", { "A-1": 1, "A-2": 1 }, { "A-1": 1, "A-2": 3 }, ["child A-2: weight 1 -> weight 3"]],
  ["score", 0.5, { tester: 0.5 }, ["score: 0.5 -> (none)", "score by tester: (none) -> 0.5"]],
  ["defeaters", ["D-1", "D-2"], ["D-1"], ["defeaters: D-1, D-2 -> D-1"]],
  ["evidence", [{ min: 1 }], [{ min: "1" }], ['evidence: {min: 1} -> {min: "1"}']],
  ["waived", null, "(none)", ['waived: (none) -> "(none)"']],
])("a change to %s is put in words", (key, before, after, lines) => {
  expect(termLines({ key, before, after }, true)).toEqual(lines);
});
