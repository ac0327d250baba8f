import { expect, test } from "@jest/globals";
import type { Case } from "../../../src/case/case.ts";
import { knownScores } from "../../../src/case/known-scores.ts";
import type { ValidatorChoice } from "../../../src/case/quick.ts";
import { compareCases } from "../../../src/operations/diff/compare.ts";
import { cites, sha256 } from "../../support/cases.ts";
import { hashOf, hashOfLink } from "../../support/in-process.ts";
import { Repo, type Files } from "../../support/repo.ts";
import {
  betweenFolders,
  command,
  filesOf,
  junit,
  measured,
  recordReviews,
  report,
  scored,
  STRICT,
  terms,
  UNREVIEWED,
  upstream,
  withCase,
  within,
  type Entries,
  type Entry,
} from "../../support/versions.ts";

async function compare(before: Case, after: Case) {
  const scores = { before: await knownScores(before, "none"), after: await knownScores(after, "none") };
  return compareCases(before, after, scores);
}

const diff = (before: Entries, after: Entries, was: Files = {}, is = was) =>
  betweenFolders(filesOf(before, was), filesOf(after, is), compare);
const each = (labels: string, entry: Entry = {}) => Object.fromEntries(labels.split(", ").map((name) => [name, entry]));
const link = (parent: string, child: string) => ({ parent, child });
const parts = ({ reviewers }: Awaited<ReturnType<typeof compare>>) =>
  reviewers?.map(({ subject, part }) => `${subject} ${part}`);
const NONE = { items: [], links: [] };

function top(item: string, before: number | null, after: number | null) {
  const standingOf = (score: number | null) => (score === null ? null : score === 0 ? "unsupported" : "upheld");
  return {
    item,
    before,
    after,
    standing: { before: standingOf(before), after: standingOf(after) },
    provisional: false,
  };
}

test("a case that has not changed lists only its top claim", async () => {
  const entries = { "A-1": {}, "B-1": scored(0.5), "C-1": UNREVIEWED, ...each("A-1 -> B-1, A-1 -> C-1") };
  const standing = { before: "unsupported", after: "unsupported" };
  expect(await diff(entries, entries)).toEqual({
    items: { added: [], removed: [], renamed: [], reworded: [] },
    links: { added: [], removed: [] },
    evidence: [],
    reviews: { voided: NONE, recorded: NONE, stale_terms: [] },
    keys: [],
    raises: [],
    scores: [{ ...top("A-1", 0.25, 0.25), standing }],
    experts: [],
  });
});

test("items and links are added, removed and renamed, and a rename is no review", async () => {
  const moved = { text: "Moved." };
  const changes = await diff(
    { "A-1": moved, ...each("B-1, GONE-1, A-1 -> B-1, A-1 -> GONE-1") },
    { "A-2": moved, "NEW-2": UNREVIEWED, ...each("B-1, NEW-1, A-2 -> B-1, A-2 -> NEW-1"), "A-2 -> NEW-2": UNREVIEWED },
  );
  expect(changes.items).toEqual({
    added: [
      { name: "NEW-2", text: "NEW-2 holds.", reviewed: false },
      { name: "NEW-1", text: "NEW-1 holds.", reviewed: true },
    ],
    removed: [{ name: "GONE-1", text: "GONE-1 holds." }],
    renamed: [{ from: "A-1", to: "A-2" }],
    reworded: [],
  });
  expect(changes.links).toEqual({
    added: [
      { ...link("A-2", "NEW-1"), reviewed: true },
      { ...link("A-2", "NEW-2"), reviewed: false },
    ],
    removed: [link("A-2", "GONE-1")],
  });
  const recorded = { items: ["NEW-1"], links: [link("A-2", "NEW-1")] };
  expect(changes.reviews).toEqual({ voided: NONE, recorded, stale_terms: [] });
  expect(changes.reviewers).toEqual([
    { subject: "NEW-1", part: "text", reviewer: { gap: "no-repository" } },
    { subject: "A-2 -> NEW-1", part: "link", reviewer: { gap: "no-repository" } },
  ]);
  expect(changes.scores).toEqual([top("A-2", 0, 0)]);
});

const OLD_LINK = { stored: { sha: hashOfLink(hashOf("A-1"), hashOf("B-1")) } };
const PAIR = each("A-1, B-1, A-1 -> B-1");
const BOTH = (name: string) => ({ items: [name], links: [link("A-1", "B-1")] });

test.each(["A-1", "B-1"])("rewording %s voids its review and its link's, or comes with new ones", async (name) => {
  const stale = { ...PAIR, [name]: { text: "New.", stored: { sha: hashOf(name) } }, "A-1 -> B-1": OLD_LINK };
  const voided = await diff(PAIR, stale);
  expect(voided.items.reworded).toEqual([{ name, before: `${name} holds.`, after: "New." }]);
  expect([voided.reviews.voided, voided.reviews.recorded, parts(voided)]).toEqual([BOTH(name), NONE, undefined]);
  // The second goes back to what was reviewed earlier.
  for (const anew of [await diff(PAIR, { ...PAIR, [name]: { text: "New." } }), await diff(stale, PAIR)]) {
    expect([anew.reviews.voided, anew.reviews.recorded]).toEqual([NONE, BOTH(name)]);
    expect(parts(anew)).toEqual([`${name} text`, "A-1 -> B-1 link"]);
  }
});

test("a stored hash alone voids or records a review", async () => {
  const [item, suspect] = [
    { ...PAIR, "A-1": UNREVIEWED },
    { ...PAIR, "A-1 -> B-1": UNREVIEWED },
  ];
  expect(parts(await diff(item, PAIR))).toEqual(["A-1 text"]);
  expect(parts(await diff(suspect, PAIR))).toEqual(["A-1 -> B-1 link"]);
  expect((await diff(PAIR, suspect)).reviews.voided).toEqual({ items: [], links: [link("A-1", "B-1")] });
});

test("a rename that leaves the old hashes voids the link", async () => {
  const renamed = { "A-1": {}, "B-2": { text: "B-1 holds.", stored: { sha: hashOf("B-1") } }, "A-1 -> B-2": OLD_LINK };
  expect((await diff(PAIR, renamed)).reviews.voided).toEqual({ items: ["B-2"], links: [link("A-1", "B-2")] });
});

test("keys of items and attributes of links are listed with both values", async () => {
  const version = (owner: string, stored: Record<string, string>) => ({
    ...PAIR,
    "A-1": { keys: `owner: ${owner}` },
    "B-1": { text: owner },
    "A-1 -> B-1": { stored },
  });
  expect((await diff(version("x", {}), version("y", { weight: "2" }))).keys).toEqual([
    { subject: "A-1", key: "owner", before: "x", after: "y" },
    { subject: "A-1 -> B-1", key: "weight", after: "2" },
  ]);
});

const [LOW, HIGH] = [terms('{"score":0.2}'), terms('{"score":0.9}')];

test("under strict, terms that no longer match and terms that were recorded are told apart", async () => {
  const before = { ...each("A-1, B-1, C-1, E-1", scored(0.2, LOW)), "D-1": scored(0.9, LOW) };
  const after = {
    ...before,
    "A-1": scored(0.9, LOW),
    "B-1": scored(0.9, HIGH),
    "E-1": { ...scored(0.9, HIGH), text: "New." },
    "F-1": scored(0.9, { sha: "" }),
    "G-1": scored(0.9, HIGH),
  };
  const changes = await diff(before, after, STRICT);
  expect(changes.reviews.stale_terms).toEqual(["A-1", "F-1"]);
  expect(parts(changes)).toEqual(["G-1 text", "G-1 terms", "B-1 terms", "E-1 text", "E-1 terms"]);
});

test("opting in to strict is no review, and without it no terms are stale", async () => {
  const before = { "A-1": scored(0.2) };
  expect((await diff(before, { "A-1": scored(0.2, LOW) }, {}, STRICT)).reviews.recorded).toEqual(NONE);
  expect((await diff({ "A-1": scored(0.2, LOW) }, { "A-1": scored(0.9, LOW) })).reviews.stale_terms).toEqual([]);
});

test("the terms that a rename rewrote are no review, unless more in them changed", async () => {
  const version = (child: string, score: number) => ({
    "A-1": { stored: terms(`{"children":{"${child}":1}}`) },
    [child]: { ...scored(score, terms(`{"score":${score}}`)), text: "Moved." },
    [`A-1 -> ${child}`]: {},
  });
  const changes = await diff(version("B-1", 0.2), version("B-2", 0.9), STRICT);
  expect(changes.reviews.recorded).toEqual({ items: ["B-2"], links: [] });
});

test("changed inputs are listed for the validators that both versions have, with their reviews", async () => {
  const [a, b] = [command("a"), command("b")];
  const commands = (word: string) => ({ "surety.yaml": `commands: {a: [${word}], b: [${word}]}\n` });
  const inputs = { inputs: sha256("inputs") };
  const changes = await diff(
    { "A-1": measured(a), "B-1": measured(a, b), "C-1": { stored: inputs } },
    {
      "A-1": measured(b, a),
      "B-1": { ...measured(a, b), stored: inputs },
      "C-1": { text: "New.", stored: inputs },
      "D-1": { stored: inputs },
    },
    commands("old"),
    commands("new"),
  );
  const changed = (item: string, name: string) => ({
    item,
    type: "command",
    origin: `the command ${name}`,
    change: "changed",
  });
  expect(changes.inputs).toEqual([changed("A-1", "a"), changed("B-1", "a"), changed("B-1", "b")]);
  expect(parts(changes)).toEqual(["D-1 text", "B-1 inputs", "C-1 text"]);
  const needs = (word: string) => filesOf({ "N-1": measured(a) }, commands(word), ".needs.dot");
  expect(await betweenFolders(needs("old"), needs("new"), compare, "needs")).not.toHaveProperty("inputs");
});

test("the top claims of either version are scored, as a range where a validator was not run", async () => {
  const kept = { "B-1": scored(0.5), "M-1": measured(command("a")) };
  const { scores } = await diff(
    { ...kept, "GONE-1": { ...scored(0.75), text: "Gone." } },
    { ...kept, "NEW-1": { keys: "completeness: 0.5" }, "NEW-1 -> B-1": {} },
  );
  const { standing } = top("M-1", 1, 1);
  expect(scores).toEqual([
    top("B-1", 0.5, 0.5),
    { ...top("M-1", 0, 0), provisional: true, at_most: { before: 1, after: 1, standing } },
    top("NEW-1", null, 0.25),
    top("GONE-1", 0.75, null),
  ]);
});

const looks = ({ experts }: Awaited<ReturnType<typeof compare>>) =>
  experts.map(({ expert, item, reasons }) => `${expert} ${item}: ${reasons.join(", ")}`);

test("experts look again when their number, or the statement, evidence or validators change", async () => {
  const [a, b] = [command("a"), command("b")];
  const judged = (keys: string, text?: string) => ({ keys, ...(text && { text }) });
  const both = "score: {x: 1}\ncompleteness: {y: 1}\n";
  const changes = await diff(
    {
      "A-1": judged("score: {z: 0.5, x: 0.5, y: 0.5}"),
      "B-1": judged("score: 0.5"),
      "C-1": judged(`score: {y: 1}\n${cites("f.txt")}`),
      "D-1": judged(`${both}evidence: [${a}]`),
      "E-1": judged(`${both}evidence: [${a}, ${b}]`),
      "F-1": judged("score: {x: 0.5}\ncompleteness: {x: 0.5}"),
    },
    {
      "A-1": judged("score: {z: 0.4, x: 0.4, y: 0.5, w: 1}"),
      "B-1": judged("score: 0.5", "New."),
      "C-1": judged(`score: {y: 1}\n${cites("f.txt")}`),
      "D-1": judged(`${both}evidence: [${b}]`),
      "E-1": judged(`${both}evidence: [${b}, ${a}]`),
      "F-1": judged("score: {x: 0.4}\ncompleteness: {x: 0.4}"),
    },
    { "f.txt": "old" },
    { "f.txt": "new" },
  );
  expect(changes.evidence).toEqual([{ item: "C-1", type: "file", origin: "f.txt", change: "changed" }]);
  expect(looks(changes)).toEqual([
    "null B-1: the statement changed",
    "x A-1: their score was changed",
    "x D-1: the validators changed",
    "x F-1: their score was changed, their completeness was changed",
    "y C-1: the evidence changed",
    "z A-1: their score was changed",
  ]);
});

test("only a judge of completeness looks again when a child is added, dropped or reworded", async () => {
  const claims = each("A-1, B-1, C-1, D-1", { keys: "score: {x: 1}\ncompleteness: {y: 1}" });
  const kept = { ...claims, ...each("K-1, L-1, C-1 -> L-1, D-1 -> K-1") };
  const changes = await diff({ ...kept, "B-1 -> K-1": {} }, { ...kept, "A-1 -> K-1": {}, "L-1": { text: "New." } });
  expect(looks(changes)).toEqual(["A-1", "B-1", "C-1"].map((name) => `y ${name}: the children changed`));
});

/** The lowest and highest score of each item. */
async function ranges(open: Case, choice: ValidatorChoice) {
  const { worst, best } = await knownScores(open, choice);
  return Object.fromEntries(Array.from(worst, ([name, { score }]) => [name, [score, best.get(name)!.score]]));
}

const OPEN = [0, 1];
const HALF = [0.5, 0.5];

test("by default, only validators run that need no code and read nothing but this version", async () => {
  const entries = {
    "R-1": measured(junit("r.xml")),
    "R-list": measured(junit("[r.xml, lost.xml]")),
    "R-aged": measured(junit("r.xml", ", max_age: 1d")),
    "R-pathless": measured("{type: junit}"),
    "R-mixed": measured(junit("r.xml"), command("a")),
    "U-folder": measured(upstream("name: UP, roots: [U-1]")),
    "U-lost": measured(upstream("path: lost.json, roots: [U-1]")),
    "U-read": measured(upstream("path: e.txt, roots: [U-1]")),
    "U-pinned": measured(upstream("name: PIN, roots: [U-1]")),
  };
  const modules = "modules: {UP: {source: up, dir: a}, PIN: {source: a.json, dir: b}}\n";
  const files = { "r.xml": report("aB"), "surety.yaml": modules, ...within("up", filesOf({ "U-1": scored(0.5) })) };
  await withCase(new Repo().write(filesOf(entries, files)), async (open) => {
    const none = Object.fromEntries(Object.keys(entries).map((name) => [name, OPEN]));
    // e.txt is no artifact, and PIN is not in the lock, so those two give 0 when they run.
    const run = { "R-1": HALF, "R-mixed": [0, 0.5], "U-read": [0, 0], "U-pinned": [0, 0] };
    expect(await ranges(open, "quick")).toEqual({ ...none, ...run });
    expect(await ranges(open, "none")).toEqual(none);
    expect(await ranges(open, "all")).toMatchObject({ "R-1": HALF, "R-aged": [0, 0], "U-folder": HALF });
  });
});

test("upstream is not run on a folder module that a reference cites", async () => {
  const citing = (reference: string) => ({ keys: `references: [${reference}]\nevidence: {type: upstream}` });
  const entries = {
    "A-1": citing("{type: module, name: UP, roots: [U-1]}"),
    "B-1": citing("{type: file, path: e.txt}"),
  };
  const modules = { "surety.yaml": "modules: {UP: {source: up, dir: a}}\n" };
  const repo = new Repo().write(filesOf(entries, { ...modules, ...within("up", filesOf({ "U-1": scored(0.5) })) }));
  await recordReviews(repo, ["A-1", "B-1"]);
  expect(await withCase(repo, (open) => ranges(open, "quick"))).toEqual({ "A-1": OPEN, "B-1": [0, 0] });
});

test("a validator that a plugin may replace is not run, and a case that cannot be scored is still shown", async () => {
  const entries = { "A-1": {}, "R-1": measured(junit("r.xml")), "A-1 -> R-1": { stored: { weight: "heavy" } } };
  const files = { "r.xml": report("aB"), ".dotstop_extensions/validators.py": "def junit(configuration): pass\n" };
  const repo = new Repo().write(filesOf(entries, files));
  expect(await withCase(repo, (open) => ranges(open, "quick"))).toMatchObject({ "R-1": OPEN });
});

test("a revision does not read a report that Git ignores", async () => {
  const entries = { "R-1": measured(junit("a.xml")), "R-2": measured(junit('"*.xml"')) };
  const repo = Repo.create(filesOf(entries, { "a.xml": report("aB"), "b.xml": report("c"), ".gitignore": "b.xml\n" }));
  expect(await withCase(repo, (open) => ranges(open, "quick"), repo.commit())).toEqual({ "R-1": HALF, "R-2": OPEN });
});

test("a lost reference voids the links of its item", async () => {
  const entries = { ...PAIR, "B-1": { keys: cites("f.txt"), cited: ["log"] } };
  const { reviews } = await diff(entries, entries, { "f.txt": "log" }, {});
  expect(reviews.voided).toEqual(BOTH("B-1"));
});

test("nobody is named for terms that are no longer stored", async () => {
  const before = { "A-1": { keys: "completeness: 0.5", stored: terms('{"completeness":0.5}') } };
  expect(parts(await diff(before, { "A-1": { text: "New." } }, STRICT))).toEqual(["A-1 text"]);
});

test("only the leaves with a validator that was not run are unknown", async () => {
  const entries = {
    "R-1": measured(junit("r.xml")),
    "C-1": measured(command("a")),
    "U-1": measured(upstream("name: X")),
  };
  const repo = new Repo().write(filesOf(entries, { "r.xml": report("a") }));
  const { unknown } = await withCase(repo, (open) => knownScores(open, "quick"));
  expect(unknown.map(({ name }) => name)).toEqual(["C-1"]);
});
