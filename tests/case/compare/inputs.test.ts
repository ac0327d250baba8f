import { expect, test } from "@jest/globals";
import { changedInputs, inputsHash, inputsOf, unrecordedInputs } from "../../../src/case/compare/inputs.ts";
import type { Case } from "../../../src/case/case.ts";
import { cites, sha256 } from "../../support/cases.ts";
import { Repo, type Files } from "../../support/repo.ts";
import {
  betweenFolders,
  command,
  filesOf,
  hashOfInputs,
  junit,
  measured,
  raises,
  report,
  scored,
  settings,
  sinceCommit,
  STRICT,
  terms,
  UNREVIEWED,
  withCase,
  type Entries,
  type Entry,
} from "../../support/versions.ts";

const DOUBT = { keys: "defeats: [A-1]" };
const COMMANDS = "commands: {a: [one], b: [two]}";

test("inputs are added, removed, changed, or run anew", () => {
  const input = (origin: string, sha: string, run = "1") => ({ type: "report" as const, origin, sha, run });
  const before = [input("same", "s"), input("gone", "s"), input("edited", "s"), input("again", "s")];
  const after = [input("same", "s"), input("edited", "t", "2"), input("again", "s", "2"), input("new", "s")];
  expect(changedInputs(before, after)).toEqual(
    Object.entries({ edited: "changed", again: "rerun", new: "added", gone: "removed" }).map(([origin, change]) => ({
      type: "report",
      origin,
      change,
    })),
  );
});

test("a leaf's inputs are hashed once each, by name, and answered counts for a claim with a defeater", async () => {
  const run = measured(command("b"), command("a"), command("b"));
  const prose = { keys: `normative: false\n${run.keys}` };
  const entries = { "A-1": run, "B-1": run, "C-1": run, "P-1": prose, "D-1": DOUBT, "C-1 -> B-1": {} };
  const repo = new Repo().write(filesOf(entries, settings(`${COMMANDS}\nanswered: 0.7`)));
  const hashes = await withCase(repo, (open) =>
    Promise.all(
      ["A-1", "B-1", "C-1", "P-1"].map(async (name) => inputsHash(await inputsOf(open, open.items.get(name)!))),
    ),
  );
  const both: [string, string][] = [
    ["the command a", '["one"]'],
    ["the command b", '["two"]'],
  ];
  const none = sha256("[]");
  expect(hashes).toEqual([hashOfInputs(...both, ["the setting answered", "0.7"]), hashOfInputs(...both), none, none]);
});

const RUN = measured(command("a"));
const RECORDED = { inputs: hashOfInputs(["the command a", '["one"]']) };

test.each<[string, Entry, Files, string[] | undefined]>([
  ["none recorded", RUN, settings(COMMANDS), ["the command a"]],
  ["these recorded", { ...RUN, stored: RECORDED }, settings(COMMANDS), undefined],
  ["others recorded, and no settings file", { ...RUN, stored: RECORDED }, {}, ["the command a"]],
  ["none recorded, and no settings file", RUN, {}, undefined],
  ["no inputs", {}, settings(COMMANDS), undefined],
])("the inputs that a review would record, with %s", async (_, entry, files, origins) => {
  const repo = new Repo().write(filesOf({ "A-1": entry, "D-1": DOUBT }, files));
  const inputs = await withCase(repo, (open) => unrecordedInputs(open, open.items.get("A-1")!));
  expect(inputs?.map(({ origin }) => origin)).toEqual(origins);
});

const RISE = "score: score went from 0.2 to 0.9";

test("a raise goes with a new review of the item, but not with one that was carried over", async () => {
  const version = (score: number, names: string[], texts: string[]) =>
    filesOf(Object.fromEntries(names.map((name, at) => [name, { ...scored(score), text: texts[at]! }])));
  const before = version(0.2, ["A-1", "B-1", "C-1", "D-1", "E-1"], ["Same.", "Old.", "In two.", "Moved.", "See\nD-1."]);
  const after = version(0.9, ["A-1", "B-1", "C-1", "D-2", "E-1"], ["Same.", "New.", "In\ntwo.", "Moved.", "See D-2."]);
  expect(await betweenFolders(before, after, raises)).toEqual(
    ["A-1", "C-1", "D-2", "E-1"].map((name) => `${name} ${RISE}`),
  );
});

test("a review of an item whose reference was lost is a new one", async () => {
  const before = filesOf({ "A-1": { keys: `score: 0.2\n${cites("lost")}` } });
  expect(await betweenFolders(before, filesOf({ "A-1": scored(0.9) }), raises)).toEqual([]);
});

test.each<[string, Files, Files, string]>([
  ["under strict", STRICT, STRICT, " (reviewed)"],
  ["by opting in", {}, STRICT, ""],
  ["without strict", STRICT, {}, ""],
])("whether terms that were recorded %s account for a raise", async (_, was, is, mark) => {
  const before = filesOf({ "A-1": scored(0.2), "B-1": scored(0.2) }, was);
  const after = filesOf({ "A-1": scored(0.9, terms('{"score":0.9}')), "B-1": scored(0.9, terms('{"score":0.2}')) }, is);
  expect(await betweenFolders(before, after, raises)).toEqual([`A-1 ${RISE}${mark}`, `B-1 ${RISE}`]);
});

const UNCONFIRMED = "A-1 confirmed?: the defeater D-1 is no longer confirmed";

test.each<[string, Entry, Entry, string[]]>([
  ["the claim's text", { text: "New." }, {}, [UNCONFIRMED]],
  ["the defeater's text", {}, { text: "New." }, [UNCONFIRMED]],
  ["both texts", { text: "New." }, { text: "New." }, []],
  ["neither new text", { text: "New.", ...UNREVIEWED }, { text: "New.", ...UNREVIEWED }, [UNCONFIRMED]],
  ["the claim's terms", { stored: terms('{"defeaters":["D-1"]}') }, {}, [UNCONFIRMED]],
  ["the defeater's terms", {}, { stored: terms('{"defeats":["A-1"]}') }, [`${UNCONFIRMED} (reviewed)`]],
])("a weakened defeater, after a review of %s", async (_, claim, doubt, expected) => {
  const before = filesOf({ "A-1": {}, "D-1": { keys: `${DOUBT.keys}\nconfirmed: true` } }, STRICT);
  const after = filesOf({ "A-1": claim, "D-1": { ...DOUBT, ...doubt } }, STRICT);
  expect(await betweenFolders(before, after, raises)).toEqual(expected);
});

test("a lower answered is accounted for by the claim's inputs", async () => {
  const entries = {
    "A-1": { stored: { inputs: hashOfInputs(["the setting answered", "0.5"]) } },
    "B-1": { stored: { inputs: hashOfInputs(["the setting answered", "0.9"]) } },
    "D-1": { keys: "defeats: [A-1, B-1]" },
  };
  const version = (answered: number) => filesOf(entries, settings(`answered: ${answered}`));
  const edit = "answered?: the score that answers its defeaters went from 0.9 to 0.5";
  expect(await betweenFolders(version(0.9), version(0.5), raises)).toEqual([`A-1 ${edit} (reviewed)`, `B-1 ${edit}`]);
});

test("a changed command may raise a score, until its inputs are recorded", async () => {
  const kept: Entries = {
    "A-1": RUN,
    "B-1": { ...RUN, stored: RECORDED },
    "C-1": { ...RUN, ...UNREVIEWED },
    "D-1": { ...measured(command("b")), stored: { inputs: "old" } },
  };
  const before = filesOf({ ...kept, "E-1": RUN, "F-1": {} }, settings("commands: {a: [zero], b: [two]}"));
  const after = filesOf(
    {
      ...kept,
      "E-1": { ...measured(command("b"), command("a")), stored: RECORDED },
      "F-1": { ...RUN, text: "Reviewed anew.", stored: { inputs: "old" } },
      "G-1": { ...RUN, stored: { inputs: "old" } },
      "H-1": { ...RUN, stored: RECORDED },
      "I-1": RUN,
    },
    settings(COMMANDS),
  );
  const [changed, unseen] = ["the command a was changed", "no review covers what its validators now read"];
  expect(await betweenFolders(before, after, raises)).toEqual([
    `A-1 inputs?: ${changed}`,
    `B-1 inputs?: ${changed} (reviewed)`,
    `E-1 inputs?: ${changed}`,
    `F-1 inputs?: ${unseen}`,
    `G-1 inputs?: ${unseen}`,
    `I-1 inputs?: ${unseen}`,
  ]);
});

test("the needs graph has no inputs", async () => {
  const version = (word: string) =>
    filesOf({ "N-1": { ...RUN, stored: RECORDED } }, settings(`commands: {a: [${word}]}`), ".needs.dot");
  const both = async (before: Case, after: Case) => [
    await raises(before, after),
    await inputsOf(after, after.items.get("N-1")!),
  ];
  expect(await betweenFolders(version("one"), version("two"), both, "needs")).toEqual([[], []]);
});

test("other tests in a report are a raise only if they give more, or if that cannot be told", async () => {
  const runs = { up: ["aB", "a"], down: ["a", "aB"], level: ["aB", "aC"], again: ["aB", "ab"] };
  const entries: Entries = {
    ...Object.fromEntries(Object.keys(runs).map((name) => [`R-${name}`, measured(junit(`${name}.xml`))])),
    "R-aged": measured(junit("down.xml", ", max_age: 1d")),
    "R-new": measured(junit("new.xml")),
    "R-zero": measured(junit("zero.xml")),
  };
  const reports = (at: number) =>
    Object.fromEntries(Object.entries(runs).map(([name, tests]) => [`${name}.xml`, report(tests[at]!)]));
  const after = { ...reports(1), "new.xml": report("a"), "zero.xml": report("A") };
  expect((await sinceCommit(filesOf(entries, reports(0)), after, raises)).sort()).toEqual([
    "R-aged inputs?: the tests in down.xml are not the same ones",
    "R-new inputs?: the report new.xml was added",
    "R-new inputs?: the tests in new.xml are not the same ones",
    "R-up inputs: the tests in up.xml are not the same ones",
  ]);
});

test("a changed plugin may raise a score", async () => {
  const plugin = (code: string) => ({ ".dotstop_extensions/validators.py": `def probe(configuration):\n  ${code}\n` });
  const before = filesOf({ "A-1": measured("{type: probe}") }, plugin("return 0, []"));
  expect(await sinceCommit(before, plugin("return 1, []"), raises)).toEqual([
    "A-1 inputs?: the plugin .dotstop_extensions/validators.py was changed",
  ]);
});
