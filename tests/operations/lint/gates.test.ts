import { expect, test } from "@jest/globals";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { cites, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const leaf = (score: string) => `score: ${score}\n${cites("e.txt")}`;
const start = (items = {}, files = {}) =>
  reviewedCase(
    { "A-1": "", "B-1": leaf("{a: 0.6, b: 0.8}"), "B-2": leaf("0.1"), ...items },
    ["A-1 -> B-1", "A-1 -> B-2"],
    {
      "e.txt": "e\n",
      ...files,
    },
  );

async function json<T>(repo: Repo, command: string) {
  const result: unknown = JSON.parse((await repo.run(`${command} --format json`)).stdout);
  expect(v.parse(OUTPUT_SCHEMAS[command.split(" ")[0]!]!, result)).toEqual(result);
  return result as T;
}

async function codes(repo: Repo, flags = "") {
  return (await json<{ findings: { code: string }[] }>(repo, `lint ${flags}`)).findings.map(({ code }) => code);
}

test("a weight reviews nothing, and outlasts a review", async () => {
  const repo = await start();
  await repo.ok("manage set-link A-1 B-1 -s suspect");
  await repo.ok("manage set-link A-1 B-1 --weight 3");
  expect((await repo.ok("manage show-link A-1 B-1")).stdout).toBe("A-1 -> B-1 => SUSPECT (weight 3)\n");
  expect((await repo.run("manage set-link A-1 B-1 --weight 0")).code).toBe(1);
  await repo.ok("manage set-link A-1 B-1");
  expect((await repo.scores())["A-1"]).toBe(0.55); // (3 × 0.7 + 0.1) / 4
});

test("a new defeater lowers its claim, is open, and is no top claim", async () => {
  const repo = await start();
  repo.commit();
  await repo.ok("manage create-defeater A-1 D-1 --text Foam. --strength 0.5");
  expect(await codes(repo)).toEqual(["open-defeater"]);
  expect(await json(repo, "status")).toMatchObject({ top_claims: [{ id: "A-1", standing: "in doubt" }] });
  expect((await repo.ok("diff HEAD")).stdout).toContain("A-1: 0.4 to 0.2 (down 0.2, was upheld, now in doubt)\n\n");
  repo.edit("items/D-1.md", "strength", "confirmed: true\nstrength");
  expect(await codes(repo)).toEqual(["confirmed-defeater"]);
  repo.edit("items/D-1.md", "defeats", "defeat").edit("items/D-1.md", "confirmed: true\nstrength: 0.5\n", "");
  expect(await codes(repo)).toContain("ignored-key");
});

test("lint trusts no validator that it did not run", async () => {
  const evidence = "evidence: {type: junit, configuration: {path: none.xml}}";
  const repo = await start(
    { "D-1": `defeats: [A-1]\n${leaf("1")}${evidence}` },
    { "surety.yaml": "minimum: {A-1: 0.3}" },
  );
  expect(await codes(repo)).toEqual(["open-defeater", "unchecked-minimum"]);
  repo.commit();
  expect(await codes(repo.write({ "surety.yaml": "" }), "--since HEAD")).toEqual(["below-minimum"]);
});

test("a fallacy moves with its comments, or not at all", async () => {
  const yaml = "# top\nfallacies:\n  few:\n    description: Too few. # seen twice\n    owner: lab\n  old: {} # stays\n";
  const repo = await start({ "A-1": yaml });
  const before = repo.snapshot();
  expect((await repo.run("manage convert-fallacy A-1 few B-1")).code).toBe(1);
  expect(repo.snapshot()).toEqual(before);
  await repo.ok("manage convert-fallacy A-1 few D-1");
  expect(repo.read("items/A-1.md")).toContain("# top\nfallacies:\n  old: {} # stays\n");
  expect(repo.read("items/D-1.md")).toMatch(/# seen twice[^]*owner: lab[^]*\nToo few\.\n/);
  expect(await repo.unreviewed()).toEqual([]);
  expect((await repo.scores())["A-1"]).toBe(0);
});

test("minimums gate the score, within rounding", async () => {
  const repo = await start();
  const code = async (flags: string) => (await repo.run(`score ${flags}`)).code;
  // In floating point, (0.7 + 0.1) / 2 is just under 0.4.
  expect(await code("--min A-1=0.4 --min B-2=0.1 --min-low A-1=0.35")).toBe(0);
  for (const flags of ["--min A-1=0.400001", "--min-low A-1=0.36", "--min A-9=0", "--min A-1=0 --no-validate"])
    expect([flags, await code(flags)]).toEqual([flags, 2]);
  await repo.ok("score --shard 1/1 --results r.json");
  expect([await code("--min A-1=0.4 --merge r.json"), await code("--merge r.json --min A-1=0.5")]).toEqual([0, 2]);
  const { scores } = await json<{ scores: object[] }>(repo, "score");
  expect(scores[1]).toMatchObject({ low: 0.6, high: 0.8, standing: "upheld", reviewed: true });
});

test("the settings' minimums follow a rename, and a change cannot drop them", async () => {
  const repo = await start({}, { "surety.yaml": "minimum:\n  A-1: {low: 0.35}\n" });
  repo.commit();
  await repo.ok("manage rename-item A-1 A-2");
  expect(await codes(repo, "--since HEAD")).toEqual([]);
  expect((await repo.run("score --no-validate")).code).toBe(2);
  repo.edit("items/B-2.md", "0.1", "0.05");
  expect((await repo.run("score --min-low A-2=0")).code).toBe(2);
  expect(await codes(repo.remove("surety.yaml"), "--since HEAD")).toEqual(["below-minimum"]);
});

test("each way to raise a score or its bounds is named, and its reverse is not", async () => {
  const doubts = { "D-1": "defeats: [A-1]\nstrength: 0.5\nconfirmed: true", "D-2": "defeats: [B-2]" };
  const repo = await start(doubts);
  const base = repo.commit();
  const raises = async (range: string) =>
    (await json<{ raises: { item: string; key: string }[] }>(repo, `diff ${range}`)).raises.map(
      ({ item, key }) => `${item} ${key}`,
    );
  await repo.ok("manage set-link A-1 B-1 --weight 2");
  await repo.ok("manage remove-item D-2");
  repo
    .write({ "surety.yaml": "combine: max\nanswered: 0.5\n" })
    .edit("items/B-1.md", "score", "bounds: [0.7, 0.8]\nscore");
  // Voiding the defeater's review must not hide what it does to the claim.
  repo
    .edit("items/D-1.md", "0.5\nconfirmed: true", "0.1\naccepted: It is rare.")
    .edit("items/D-1.md", "holds", "stands");
  const head = repo.commit();
  expect(await raises(base)).toEqual([
    ...["A-1 weight", "A-1 combine", "A-1 strength", "A-1 confirmed", "A-1 accepted", "A-1 answered"],
    ...["B-1 bounds", "B-2 defeaters"],
  ]);
  expect(await raises(`${head} ${base}`)).toEqual(["A-1 weight"]);
});
