import { expect, test } from "@jest/globals";
import { gateFindings, type GateOptions } from "../../../src/case/findings/gate.ts";
import { mergeBase } from "../../../src/case/findings/since.ts";
import { readCase } from "../../../src/case/open.ts";
import { scoreCase } from "../../../src/case/scores.ts";
import type { Diagnostic } from "../../../src/core/model/diagnostic.ts";
import { cites } from "../../support/cases.ts";
import { faultsOf } from "../../support/faults.ts";
import { Repo, type Files } from "../../support/repo.ts";
import {
  filesOf,
  junit,
  measured,
  report,
  scored,
  settings,
  UNREVIEWED,
  upstream,
  withCase,
  within,
  workspaceWithModules,
} from "../../support/versions.ts";

const brief = ({ severity, code, at }: Diagnostic) => `${severity} ${code} ${at?.file ?? "-"}`;
const modules = (...sources: string[]) =>
  settings(`modules: {${sources.map((source, at) => `M${at}: {source: "${source}", dir: needs${at}}`).join(", ")}}`);

const SOUND = filesOf({ "A-1": scored(0.5) });
const PENDING = scored(0.5, { sha: "" });
const TESTED = measured(junit("r.xml"));
const FAILING = filesOf({ "A-1": TESTED }, { "r.xml": report("A") });
const BROKEN = "---\nscore: [\n---\nText.\n";
const NEEDS = ".needs.dot";

async function gate(project: Files | Repo, options?: GateOptions) {
  const workspace = workspaceWithModules(project instanceof Repo ? project : new Repo().write(project));
  const all = await readCase(workspace, (open) => gateFindings(open, options), { tolerate: "any" });
  return { ...all, own: all.own.map(brief), elsewhere: all.elsewhere.map(brief), rules: Object.keys(all.rules), all };
}

function since(before: Files, after: Files) {
  const repo = Repo.create(before);
  const commit = repo.commit();
  return gate(repo.write(after), { commit });
}

test("a sound case has no finding, and lists only the rules that could find one", async () => {
  const { own, elsewhere, known, rules } = await gate(SOUND);
  expect([own, elsewhere, known]).toEqual([[], [], 0]);
  const conditional = ["changed-terms", "failing-validator", "raised-score"];
  expect(rules.filter((code) => conditional.includes(code))).toEqual(["failing-validator"]);
});

test("the validators of unreviewed items run too", async () => {
  const { own } = await gate(filesOf({ "A-1": { ...TESTED, ...UNREVIEWED } }, { "r.xml": report("A") }));
  expect(own).toEqual(["error unreviewed-item A-1.md", "error failing-validator A-1.md"]);
});

test("a minimum is judged by the real score, or by the results that are given", async () => {
  const files = filesOf({ "A-1": TESTED }, { "r.xml": report("aB"), ...settings("minimum: {A-1: 0.6}") });
  expect((await gate(files)).own).toEqual([expect.stringMatching(/^error below-minimum /)]);
  const repo = new Repo().write(files);
  const passed = new Repo().write({ ...files, "r.xml": report("ab") });
  const scoring = await withCase(passed, (open) => scoreCase(open, { validate: true }));
  expect((await gate(repo, { results: () => Promise.resolve(new Map(scoring.validated)) })).own).toEqual([]);
  expect((await gate(repo, { scoring })).own).toEqual([]);
});

test("the needs graph is checked without its validators, and what both graphs find is said once", async () => {
  const needs = filesOf({ "N-1": { ...TESTED, ...UNREVIEWED }, "N-2": { ...TESTED, ...UNREVIEWED } }, {}, NEEDS);
  const files = { ...filesOf({ "A-1": PENDING }), ...needs, ...settings("rules: {nonsense: off}") };
  expect(await gate(files)).toMatchObject({
    own: ["error unknown-rule surety.yaml", "error unreviewed-item A-1.md"],
    elsewhere: ["error unreviewed-item N-1.md", "error unreviewed-item N-2.md"],
    rules: expect.arrayContaining(["unreviewed-item"]),
  });
});

test("a defeater in the needs graph is open, though its validator would answer it", async () => {
  const needs = filesOf({ "N-1": scored(1), "D-1": { keys: `defeats: [N-1]\n${TESTED.keys}` } }, {}, NEEDS);
  const { elsewhere, all } = await gate({ ...SOUND, ...needs, "r.xml": report("a") });
  expect([elsewhere, all.elsewhere[0]?.message]).toEqual([
    ["warning open-defeater D-1.md"],
    "the doubt D-1 about N-1 is open",
  ]);
});

test("a broken item hides no other finding, and no rule then counts as checked", async () => {
  const files = filesOf({ "A-1": TESTED, "B-1": {}, "B-1 -> A-1": {} }, { "r.xml": report("A"), "B-1.md": BROKEN });
  const { own, rules } = await gate(files);
  expect(own).toEqual(expect.arrayContaining([expect.stringMatching(/^error .* B-1.md$/)]));
  expect([own.includes("error failing-validator A-1.md"), rules]).toEqual([true, []]);
});

test("a graph file that cannot be read is an error, in either graph", async () => {
  expect(await gate({ ...SOUND, [NEEDS]: "digraph {{" })).toMatchObject({
    own: [],
    elsewhere: [expect.stringMatching(/^error \S+ .needs.dot$/)],
    known: 0,
    rules: [],
  });
});

test.each(["error", "off"])("a case that cannot be scored fails once, with the rule set to %s", async (severity) => {
  const entries = { "A-1": {}, "B-1": scored(1), "A-1 -> B-1": { stored: { weight: "heavy" } } };
  const { own } = await gate(filesOf(entries, settings(`rules: {unscorable: ${severity}}`)));
  expect(own).toEqual(["error unscorable .dotstop.dot"]);
});

test("each folder module is checked once, under its own settings, with paths from this project's root", async () => {
  const { own, elsewhere, all } = await gate({
    ...SOUND,
    ...modules("up", "up/deep"),
    ...within("up", filesOf({ "U-1": PENDING }, modules("deep"))),
    ...within("up/deep", { ...FAILING, ...settings("rules: {failing-validator: warning}") }),
  });
  expect([own, elsewhere]).toEqual([
    [],
    ["error unreviewed-item up/U-1.md", "warning failing-validator up/deep/A-1.md"],
  ]);
  const [message, nextStep] = [
    expect.stringMatching(/^in up: .*U-1/),
    expect.stringMatching(/^in up: .*surety review/),
  ];
  expect(all.elsewhere[0]).toMatchObject({ message, nextStep });
  expect(all.elsewhere[0]).not.toHaveProperty("item");
});

test("with provisional scores, no module's validators run", async () => {
  const repo = new Repo().write({ ...SOUND, ...modules("up"), ...within("up", FAILING) });
  const scoring = await withCase(repo, (open) => scoreCase(open, { validate: false }));
  expect((await gate(repo, { scoring })).elsewhere).toEqual([]);
});

test("a cited module's failing validators are found, those that its export leaves out too", async () => {
  const { elsewhere } = await gate({
    ...filesOf({ "A-1": measured(upstream("name: M0, roots: [U-1]")) }, modules("up")),
    ...within("up", filesOf({ "U-1": TESTED, "U-2": { ...TESTED, ...UNREVIEWED } }, { "r.xml": report("A") })),
  });
  expect(elsewhere.filter((line) => line.includes("failing-validator"))).toEqual([
    "error failing-validator up/U-1.md",
    "error failing-validator up/U-2.md",
  ]);
});

test("a module outside the repository is refused, and not read", async () => {
  const outer = new Repo().write(within("lib", filesOf({ "L-1": PENDING })));
  const repo = Repo.create({ ...SOUND, ...modules("../lib") }, outer.path("app"));
  const { elsewhere, all } = await gate(repo);
  expect(elsewhere).toEqual(["error outside-project surety.yaml"]);
  expect(all.elsewhere[0]).toMatchObject({
    message: expect.stringMatching(/^the folder \.\.\/lib is outside/),
    nextStep: expect.stringContaining("export"),
    at: { line: 1 },
  });
});

test("a module whose graph cannot be read fails the gate", async () => {
  const { elsewhere, rules } = await gate({ ...SOUND, ...modules("up"), "up/.dotstop.dot": "digraph {{" });
  expect([elsewhere, rules]).toEqual([[expect.stringMatching(/^error \S+ up\/.dotstop.dot$/)], []]);
});

test("a module may lie beside the project in its repository, and may name it back; a pinned one is left alone", async () => {
  const repo = Repo.create({
    ...within("app", filesOf({ "A-1": PENDING }, modules("../lib", "a.json"))),
    ...within("lib", filesOf({ "L-1": PENDING }, modules("../app"))),
  });
  const { elsewhere } = await gate(new Repo(repo.path("app")));
  expect(elsewhere).toEqual(["error unreviewed-item ../lib/L-1.md"]);
});

test("--since leaves out and counts what the merge base had, in both graphs and in modules", async () => {
  const version = (text: string) => ({
    ...filesOf({ "A-1": UNREVIEWED, "B-1": { ...PENDING, text }, "A-1 -> B-1": UNREVIEWED }, modules("up")),
    ...filesOf({ "N-1": UNREVIEWED }, {}, NEEDS),
    ...within("up", filesOf({ "U-1": PENDING })),
  });
  expect(await since(version("Old."), version("New."))).toMatchObject({
    own: ["error unreviewed-item B-1.md", "error suspect-link .dotstop.dot"],
    elsewhere: [],
    known: 3,
    rules: expect.arrayContaining(["raised-score"]),
  });
});

test("--since counts a second finding like an old one as new", async () => {
  const repo = Repo.create(
    filesOf({ "A-1": { keys: cites("lost", "e.txt") } }, settings("rules: {unreviewed-item: off}")),
  );
  const commit = repo.commit();
  expect(await gate(repo.remove("e.txt"), { commit })).toMatchObject({
    own: ["error unresolved-reference A-1.md"],
    known: 1,
  });
});

test("an open defeater of the merge base is left out only if no validator could have answered it there", async () => {
  const entries = {
    "A-1": scored(1),
    "D-1": { keys: "defeats: [A-1]" },
    "D-2": { keys: `defeats: [A-1]\n${TESTED.keys}` },
  };
  expect(await since(filesOf(entries, { "r.xml": report("aBCD") }), {})).toMatchObject({
    own: ["warning open-defeater D-2.md"],
    known: 1,
  });
});

const LOOSE = settings("rules: {unreviewed-item: off}");
const ERROR = "error unreviewed-item A-1.md";

test.each<[string, Files, string[]]>([
  ["a case", SOUND, [ERROR]],
  ["only a needs graph", filesOf({ "N-1": {} }, {}, NEEDS), [ERROR]],
  ["no case", { "e.txt": "log" }, []],
])("the severities, where the merge base has %s", async (_, before, own) => {
  expect(await since(before, filesOf({ "A-1": PENDING }, LOOSE))).toMatchObject({ own, known: 0 });
});

test("a change cannot loosen the gate of a needs graph that it brings", async () => {
  const { elsewhere } = await since(SOUND, filesOf({ "N-1": PENDING }, LOOSE, NEEDS));
  expect(elsewhere).toEqual(["error unreviewed-item N-1.md"]);
});

test("a merge base that cannot be read excuses nothing, and says so", async () => {
  const files = filesOf({ "A-1": PENDING });
  const { own, known, all } = await since({ ...files, ".dotstop.dot": "digraph {{" }, files);
  expect([own, known]).toEqual([[ERROR, "warning unreadable-base -"], 0]);
  expect(all.own[1]).toMatchObject({
    message: expect.stringMatching(
      /^the merge base [0-9a-f]{7} cannot be read, so every finding counts as new: (?!undefined)\S/,
    ),
    nextStep: expect.stringContaining("raises no score"),
  });
});

test("the merge base is where HEAD left the revision, and a clone without it fails", async () => {
  const repo = Repo.create();
  const fork = repo.commit("Fork");
  repo.git("branch", "other", repo.git("commit-tree", "-p", fork, "-m", "Other", "HEAD^{tree}"));
  const apart = repo.git("commit-tree", "-m", "Apart", "HEAD^{tree}");
  const head = repo.commit("Ours");
  expect(await mergeBase(repo.root, "other")).toBe(fork);
  const fault = (message: string, step: string) => [
    { code: "no-merge-base", message: expect.stringContaining(message), nextStep: expect.stringContaining(step) },
  ];
  expect(await faultsOf(() => mergeBase(repo.root, apart))).toMatchObject(fault("share no history", "name the branch"));
  repo.write({ ".git/shallow": `${head}\n` });
  expect(await faultsOf(() => mergeBase(repo.root, "other"))).toMatchObject(fault("too shallow", "fetch-depth: 0"));
});
