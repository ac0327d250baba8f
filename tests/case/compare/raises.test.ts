import { expect, test } from "@jest/globals";
import { cites } from "../../support/cases.ts";
import {
  betweenFolders,
  command,
  filesOf,
  junit,
  measured,
  raises,
  scored,
  settings,
  UNREVIEWED,
  type Entries,
  type Entry,
} from "../../support/versions.ts";

const between = (before: Entries, after: Entries, was = "{}", is = was) =>
  betweenFolders(filesOf(before, settings(was)), filesOf(after, settings(is)), raises);
const ofA = (lines: string[]) => lines.map((line) => `A-1 ${line}`);

const [A, B] = [command("a"), command("b")];
const bare = (keys: string): Entry => ({ keys });
const citing = (keys: string): Entry => ({ keys: `${keys}\n${cites("e.txt")}`, cited: ["log"] });
const run = (keys: string) => bare(`${keys}\nevidence: [${A}]`);
const FIRST = "evidence?: it has a validator where it had no evidence that counted";

test.each<[string, Entry, Entry, string[]]>([
  ["a higher score", scored(0.2), scored("{x: 0.1, y: 0.2, z: 0.6}"), ["score: score went from 0.2 to 0.3"]],
  ["a lower score", scored(0.9), scored(0.2), []],
  ["the same score, and another key", scored(0.5), scored("0.5\nowner: x"), []],
  ["a first score", citing(""), scored(0.5), ["score: score went from none to 0.5"]],
  ["no score any more", scored(0.5), citing(""), []],
  ["a score with no evidence", bare("score: 0.2"), bare("score: 0.9"), []],
  ["no review", scored(0.2, { sha: "" }), scored(0.9, { sha: "" }), []],
  ["no score beside its validator", run("score: 0.5"), run(""), ["score: score went from 0.5 to none"]],
  ["a first score beside its validator", run(""), run("score: 0.5"), []],
  [
    "a higher low bound",
    scored("0.5\nbounds: [0.2, 0.8]"),
    scored("0.5\nbounds: [0.3, 0.7]"),
    ["bounds?: bounds went from [0.2, 0.8] to [0.3, 0.7]"],
  ],
  [
    "a higher high bound",
    scored(0.5),
    scored("0.5\nbounds: [0.4, 0.6]"),
    ["bounds?: bounds went from [0.5, 0.5] to [0.4, 0.6]"],
  ],
  ["more completeness", bare("completeness: 0.5"), {}, ["completeness: completeness went from 0.5 to 1"]],
  ["less completeness", {}, bare("completeness: 0.5"), []],
  [
    "closer views of completeness",
    bare("completeness: {x: 0.25, y: 0.75}"),
    bare("completeness: 0.5"),
    ["completeness?: the bounds of completeness went from [0.25, 0.75] to [0.5, 0.5]"],
  ],
  ["no waiver any more", bare("waived: Indoors."), {}, ["waived?: it is no longer waived"]],
  ["another waiver", bare("waived: Indoors."), bare("waived: Outdoors."), []],
  [
    "a changed validator",
    measured(A, junit("r")),
    measured(B, junit("r")),
    ["evidence?: the validator command was changed"],
  ],
  ["a validator less", measured(A, junit("r")), measured(A), ["evidence?: the validator junit was removed"]],
  ["its only validator gone", measured(A), {}, []],
  ["a validator more", measured(A), measured(A, B), []],
  ["a first validator", citing(""), citing(`evidence: ${A}`), [FIRST]],
  ["a first validator beside a score that did not count", bare("score: 0.5"), run("score: 0.5"), [FIRST]],
  ["a first validator beside a score that counted", scored(0.5), scored(`0.5\nevidence: ${A}`), []],
])("a leaf with %s", async (_, was, is, expected) => {
  expect(await between({ "A-1": was }, { "A-1": is })).toEqual(ofA(expected));
});

const LEAVES: Entries = {
  "LOW-1": scored(0.25),
  "MID-1": scored(0.5),
  "TOP-1": scored(0.75),
  "WIDE-1": scored("0.75\nbounds: [0, 1]"),
  "RUN-1": measured(A),
  "DOUBTED-1": scored(1),
  "D-1": bare("defeats: [DOUBTED-1]\nstrength: 0.25"),
};

/** A-1 with these children, such as "LOW MID*2 TOP!". A `*` gives a weight, and `!` a suspect link. */
function claim(children: string, entry: Entry = {}): Entries {
  const links = Array.from(children.matchAll(/(\w+)(?:\*(\d))?(!)?/g), ([, name, weight, suspect]): [string, Entry] => [
    `A-1 -> ${name}-1`,
    { stored: { ...(weight && { weight }), ...(suspect && { sha: "" }) } },
  ]);
  return { "A-1": entry, ...LEAVES, ...Object.fromEntries(links) };
}

const dropped = (name: string, mark = "") => `children${mark}: the child ${name}-1 was dropped`;
const added = (name: string, mark = "") => `children${mark}: the child ${name}-1 was added`;

test.each<[string, string, string[]]>([
  ["LOW TOP", "TOP LOW", []],
  ["LOW MID TOP", "MID TOP", [dropped("LOW")]],
  ["LOW MID TOP", "LOW TOP", []],
  ["LOW MID TOP", "LOW MID", []],
  ["LOW TOP!", "LOW", [dropped("TOP")]],
  ["MID WIDE", "MID", [dropped("WIDE", "?")]],
  ["MID DOUBTED", "MID", [dropped("DOUBTED", "?")]],
  ["MID RUN", "RUN", [dropped("MID", "?")]],
  ["MID", "MID TOP", [added("TOP")]],
  ["MID", "MID LOW", []],
  ["MID", "MID TOP!", []],
  ["LOW TOP", "LOW TOP MID", []],
  ["WIDE", "WIDE MID", [added("MID", "?")]],
  ["MID", "MID RUN", [added("RUN", "?")]],
  ["MID*2 TOP", "MID*2 TOP LOW", [added("LOW", "?")]],
  ["LOW TOP", "LOW TOP*3", ["weight?: the weight of TOP-1 went from 1 to 3"]],
])("children going from %s to %s", async (was, is, expected) => {
  expect(await between(claim(was), claim(is))).toEqual(ofA(expected));
});

test.each<[string, string, string[]]>([
  ["LOW", "", [dropped("LOW")]],
  ["MID", "", []],
  ["TOP", "", []],
  ["", "TOP", [added("TOP")]],
  ["", "LOW", []],
])("an item's own score of 0.5, with children going from '%s' to '%s'", async (was, is, expected) => {
  expect(await between(claim(was, scored(0.5)), claim(is, scored(0.5)))).toEqual(ofA(expected));
});

test("a claim's own score is not used, so it raises nothing", async () => {
  expect(await between(claim("MID", scored(0.2)), claim("MID", scored(0.9)))).toEqual([]);
});

test("an unreviewed claim can still better its standing, by dropping a child in doubt", async () => {
  const after = claim("MID", UNREVIEWED);
  expect(await between(claim("LOW MID DOUBTED", UNREVIEWED), after)).toEqual(ofA([dropped("DOUBTED", "?")]));
});

test("a kinder combine raises a claim with several children", async () => {
  const by = (combine: string, children = "LOW TOP") => claim(children, bare(`combine: ${combine}`));
  const order = ["doubts", "product", "min", "mean", "max"];
  for (const [at, to] of order.slice(1).entries())
    expect(await between(by(order[at]!), by(to))).toEqual([`A-1 combine?: combine went from ${order[at]} to ${to}`]);
  expect(await between(by("max"), by("min"))).toEqual([]);
  expect(await between(by("min", "LOW"), by("max", "LOW"))).toEqual([]);
  const plain = claim("LOW TOP");
  expect(await between(plain, plain, "combine: min", "{}")).toEqual(["A-1 combine?: combine went from min to mean"]);
  expect(await between(claim("MID"), claim("MID LOW"), "combine: max")).toEqual(ofA([added("LOW", "?")]));
});

test.each<[string, string, string[]]>([
  ["", "strength: 0.5", ["strength?: the defeater D-1 went from strength 1 to 0.5"]],
  ["strength: 0.5", "", []],
  ["confirmed: true", "confirmed: true", []],
  ["strength: 0.5", "strength: 0.5\naccepted: Rare.", ["accepted?: the defeater D-1 is now accepted"]],
  ["strength: 0.5\naccepted: Rare.", "strength: 0.5\naccepted: Seldom.", []],
  ["", "normative: false", ["defeaters?: the defeater D-1 no longer stands against it"]],
])("a defeater going from %j to %j", async (was, is, expected) => {
  const version = (keys: string) => ({ "A-1": {}, "B-1": {}, "D-1": bare(`defeats: [A-1]\n${keys}`) });
  expect(await between(version(was), version(is))).toEqual(ofA(expected));
});
