import { expect, test } from "@jest/globals";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

test("outside a project it points to init and the help", async () => {
  expect((await Repo.create().ok([])).stdout).toMatch(/surety init[^]*surety --help/);
});

test("a validator is not run, so the score is a range", async () => {
  const evidence = "evidence:\n  type: probe\n  configuration: {}\n";
  const repo = await reviewedCase(
    { "TOP-1": "", "A-1": `score: 0.8\n${cites("a.txt")}`, "A-2": `score: 0.6\n${cites("a.txt")}${evidence}` },
    ["TOP-1 -> A-1", "TOP-1 -> A-2"],
    { "a.txt": "a", ".dotstop_extensions/validators.py": 'open("ran", "w")\n' },
  );
  const before = repo.snapshot();
  expect((await repo.ok([])).stdout).toMatch(
    /^3 items, 2 links[^]*TOP-1 +0\.4 to 0\.7, at worst unsupported [^]*Partial[^]*surety score/,
  );
  const status: unknown = JSON.parse((await repo.ok("status --format json")).stdout);
  expect(v.parse(OUTPUT_SCHEMAS.status!, status)).toMatchObject({
    counts: { not_validated: 1, errors: 0 },
    top_claims: [{ id: "TOP-1", score: 0.4, at_most: 0.7, partial: true }],
  });
  expect(repo.snapshot()).toEqual(before);
});

test("many findings still fit one screen", async () => {
  const items = Array.from({ length: 300 }, (_, index) => [`A-${index}`, cites("gone.txt")] as const);
  const { stdout, stderr } = await createCase(Object.fromEntries(items)).ok([]);
  const lines = (stdout + stderr).split("\n");
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(stdout).toMatch(/and 295 more[^]*Awaiting review: 300 items[^]*surety review[^]*surety check/);
});
