import { expect, test } from "@jest/globals";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { Repo } from "../../support/repo.ts";

const pairs = Array.from({ length: 40 }, (_, k) => `arg(a${k}). arg(b${k}). att(a${k},b${k}). att(b${k},a${k}).`);
const repo = new Repo();
repo.write({
  "debate.apx": "arg(a). arg(b). arg(c). att(a,b). att(b,a). att(b,c).\n",
  "debate.af": "p af 3\n1 2\n2 1\n2 3\n",
  "liar.apx": "arg(a). att(a,a).\n",
  "pairs.apx": pairs.join("\n"),
  "weights.apx": "arg(a,0.5). arg(b,0.8). att(a,b).\n",
  "steps.yaml": "arguments:\n  a:\n  b:\nattacks:\n  b: a\ndecisions:\n  Ship?:\n    criterion: a\n",
});

const printed = async (words: string) => (await repo.ok(`argue ${words}`)).stdout;

async function json(words: string) {
  const result: unknown = JSON.parse((await repo.run(`argue ${words} --format json`)).stdout);
  expect(v.is(OUTPUT_SCHEMAS.argue ?? v.never(), result)).toBe(true);
  return result;
}

test("no extension and one empty extension look different", async () => {
  expect(await printed("liar.apx -s ST")).toBe("AF: 1 argument, 1 attack\nThere is no stable extension.\n");
  expect(await printed("liar.apx")).toContain("1 grounded extension:\n  {}  (the empty extension)\n");
});

test("preferences reorder the extensions and their labellings", async () => {
  expect(await json("debate.apx -s Semi-Stable --labellings --prefer in(b)")).toMatchObject({
    extensions: [["b"], ["a", "c"]],
    labellings: [{ ou: ["a", "c"] }, { ou: ["b"] }],
    preferences_met: [1, 0],
  });
});

test("a list is capped only if more meet the constraints", async () => {
  expect(await json("debate.apx -s CO --limit 1 --constraint in(b)")).toMatchObject({
    extensions: [["b"]],
    capped: false,
  });
  expect(await json("debate.apx -s CO --limit 2")).toMatchObject({ capped: true });
});

test("a timeout fails, and is never a no", async () => {
  const listing = await repo.run("argue pairs.apx -s ST --constraint in(a0),in(b0) --timeout 0.1");
  expect(listing).toMatchObject({ code: 1, stdout: expect.stringContaining("Time ran out: it is unknown") });
  expect(await repo.run("argue -p EE-ST -f pairs.apx --timeout 0.1")).toMatchObject({ code: 1, stdout: "" });
});

test("decisions follow the step", async () => {
  expect(await json("steps.yaml --why a")).toMatchObject({ decisions: [{ answer: false }], why: { argument: "a" } });
  expect(await json("steps.yaml --step 1")).toMatchObject({ extensions: [["a"]], decisions: [{ answer: true }] });
});

test("weights give strengths", async () => {
  // 0.8 - 0.5 / 2
  expect(await json("weights.apx")).toMatchObject({ type: "QBAF", strengths: { a: 0.5, b: expect.closeTo(0.55) } });
});

test("it converts and draws, but never over its input", async () => {
  await printed("debate.apx -o out.tgf");
  expect(repo.read("out.tgf")).toBe("a\nb\nc\n#\na b\nb a\nb c\n");
  await printed("debate.apx -o out.svg");
  expect(repo.read("out.svg")).toContain('data-argument="c"');
  expect((await repo.run("argue debate.apx -o ./debate.apx")).stderr).toContain("is the file being read");
});

test.each([
  ["-p DC-PR -f debate.af -fo i23 -a 3", "YES\nw 1 3\n"],
  ["-p DS-ST -f debate.af -a 3", "NO\nw 2\n"],
  ["-p DC-PR -f debate.af -a 3 --style 2019", "YES\n"],
  ["-p SE-GR -f debate.af", "w\n"],
  ["-p DS-ST -f liar.apx -a a", "YES\n"],
  ["-p SE-ST -f liar.apx", "NO\n"],
  ["-p EE-PR -f liar.apx", "[[]]\n"],
  ["-p CE-CO -f debate.apx", "3\n"],
])("ICCMA: %s", async (words, expected) => {
  expect(await printed(words)).toBe(expected);
});

test.each(["debate.apx -s prefered", "debate.apx -s PR --gamma 1", "-p DC-PR -f debate.apx"])(
  "%s is refused",
  async (words) => {
    expect(await repo.run(`argue ${words}`)).toMatchObject({ code: 2, stdout: "" });
  },
);
