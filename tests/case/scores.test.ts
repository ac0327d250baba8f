import { expect, test } from "@jest/globals";
import { readCase } from "../../src/case/open.ts";
import { measuredItems, scoreCase, type ScoreOptions } from "../../src/case/scores.ts";
import type { Diagnostic } from "../../src/core/model/diagnostic.ts";
import { cites, sha256 } from "../support/cases.ts";
import { folderOf, hashOf, hashOfLink, workspaceOf } from "../support/in-process.ts";
import type { Repo } from "../support/repo.ts";

const HALF = "evidence: {type: junit, configuration: {path: tests.xml, rule: share}}\n";
const FILES = {
  "tests.xml": '<testsuite><testcase name="a"/><testcase name="b"><failure/></testcase></testsuite>',
  log: "ok",
};

/** All reviewed but U-1. An item that names `log` cites it. */
function caseOf(keys: Record<string, string>, links: string[] = [], settings = "") {
  const hash = (name: string) => {
    if (keys[name]!.includes("normative: false")) return sha256(name, `${name} holds.`, Uint8Array.of(0));
    return keys[name]!.includes("path: log") ? hashOf(name, "ok") : hashOf(name);
  };
  const nodes = Object.keys(keys).map((name) => [name, name === "U-1" ? "" : hash(name)]);
  const edges = links.map((link) => [link, hashOfLink(...(link.split(" -> ").map(hash) as [string, string]))]);
  return folderOf(Object.fromEntries([...nodes, ...edges]), keys, { ...FILES, "surety.yaml": settings });
}

async function scored(repo: Repo, options: ScoreOptions) {
  const logged: Diagnostic[] = [];
  const found = await readCase(workspaceOf(repo, logged), (open) => scoreCase(open, options));
  const numbers = Object.fromEntries(Array.from(found.scores, ([name, { score }]) => [name, score]));
  return { ...found, numbers, logged: logged.filter(({ code }) => code !== "validator-message") };
}

const mixed = () =>
  caseOf(
    {
      "A-1": HALF,
      "B-1": `score: 0.5\n${HALF}${cites("log")}`,
      "B-2": `score: 0.75\n${cites("log")}`,
      "P-1": `normative: false\n${HALF}`,
      "U-1": HALF,
    },
    ["A-1 -> B-1", "A-1 -> B-2"],
  );

test("only the validators of reviewed, normative leaves run", async () => {
  const { numbers, validated, provisional } = await scored(mixed(), { validate: true });
  expect(numbers).toEqual({ "A-1": 0.5, "B-1": 0.25, "B-2": 0.75, "U-1": 0 });
  expect([[...validated.keys()], provisional]).toEqual([["B-1"], false]);
  const measured = await readCase(workspaceOf(mixed()), async (open) => measuredItems(await open.read()));
  expect(measured.map(({ name }) => name)).toEqual(["B-1"]);
});

test("an unreviewed leaf scores 0 even when its validator is run", async () => {
  const { numbers, validated } = await scored(mixed(), { validate: true, validateUnreviewed: true });
  expect([validated.get("U-1")?.score, numbers["U-1"]]).toEqual([0.5, 0]);
});

test("without validators the scores are higher, and are called provisional", async () => {
  const { numbers, validated, provisional, logged } = await scored(mixed(), { validate: false });
  expect([numbers["A-1"], validated.size, provisional]).toEqual([0.625, 0, true]);
  expect(logged.at(-1)).toEqual({
    code: "provisional",
    severity: "warning",
    message: expect.stringContaining("may be too high"),
    nextStep: expect.stringContaining("--no-validate"),
  });
});

test("results from elsewhere stand in for the validators", async () => {
  const results = async () => new Map([["B-1", { score: 0.25, bounds: [0.25, 0.25] as const, results: [] }]]);
  expect((await scored(mixed(), { validate: true, results })).numbers["B-1"]).toBe(0.125);
});

test("a lost test report gives 0, not the expert's score", async () => {
  expect((await scored(mixed().remove("tests.xml"), { validate: true })).numbers["B-1"]).toBe(0);
});

test.each([
  ["", 0.625, "open"],
  ["combine: product\nanswered: 0.75\n", 0.375, "answered"],
])("with the settings %j, a claim scores %d and a doubt is %s", async (settings, score, state) => {
  const leaf = `score: 0.75\n${cites("log")}`;
  const keys = { "A-1": "", "B-1": HALF, "B-2": leaf, "C-1": "", "D-1": `defeats: [C-1]\n${leaf}` };
  const { scores } = await scored(caseOf(keys, ["A-1 -> B-1", "A-1 -> B-2"], settings), { validate: true });
  expect([scores.get("A-1")?.score, scores.get("D-1")?.state]).toEqual([score, state]);
});

const ON_CLAIM = (key: string) => ["score-on-claim", `A-1 has children, so its own ${key} is not used`, "completeness"];
const UNFOUNDED = ["score-without-evidence", "A-1 has an expert score but no reference", "add the references"];

test.each<[string, string, boolean, string[]]>([
  ["claim", "", true, []],
  ["claim", "score: 1", true, ON_CLAIM("score")],
  ["claim", HALF, true, ON_CLAIM("evidence")],
  ["leaf", "score: 1", true, UNFOUNDED],
  ["leaf", `score: 1\n${HALF}`, false, UNFOUNDED],
  ["leaf", `score: 1\n${HALF}`, true, []],
  ["leaf", `score: 1\n${cites("log")}`, true, []],
  ["leaf", HALF, false, []],
  ["leaf", "score: {}", true, []],
  ["leaf", "normative: false\nscore: 1", true, []],
  ["leaf", "strenght: 0.5", true, []],
  ["leaf", "completness: 0.5", true, ["misspelt-key", "completness", "completeness"]],
])("a %s with %j (validating: %s) gives the warning %j", async (kind, keys, validate, [code, message, nextStep]) => {
  const repo = caseOf({ "A-1": keys, "B-1": "" }, kind === "claim" ? ["A-1 -> B-1"] : []);
  const { logged } = await scored(repo, { validate });
  const words = code && { message: expect.stringContaining(message!), nextStep: expect.stringContaining(nextStep!) };
  expect(logged).toMatchObject([
    ...(words ? [{ code, severity: "warning", item: "A-1", at: { file: "A-1.md" }, ...words }] : []),
    ...(validate ? [] : [{ code: "provisional" }]),
  ]);
});
