import { renameSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";
import { CITED, CLEAN, cleanProject, DOUBT, GRAPH, LEAF, outcome, SETTINGS, TESTED, TOP } from "./project-support.ts";
import { nfd } from "./saved.ts";

type Change = (repo: Repo) => unknown;

const edit =
  (path: string, from: string | RegExp, to: string): Change =>
  (repo) =>
    repo.edit(path, from, to);
const move =
  (from: string, to: string): Change =>
  (repo) =>
    renameSync(repo.path(from), repo.path(to));
const write =
  (path: string, content: string): Change =>
  (repo) =>
    repo.write({ [path]: content });
const all =
  (...changes: Change[]): Change =>
  (repo) =>
    changes.map((change) => change(repo));
const cite = (path: string) => edit(LEAF, CITED, path);
const report = (path: string) => edit(TESTED, "tests/run.info", path);
const addKey = (path: string, line: string) => edit(path, "---\n", `---\n${line}\n`);
const addNode = (name: string) => edit(GRAPH, "{\n", `{\n"${name}" [sha=""];\n`);
const copy =
  (from: string, to: string): Change =>
  (repo) =>
    repo.write({ [to]: repo.read(from) });

const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "two byte-order marks": (text) => `\ufeff\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "no last line end": (text) => text.trimEnd(),
  "blank lines round it": (text) => `\n${text}\n\n`,
};
const saved = [LEAF, GRAPH, SETTINGS].flatMap((path) =>
  Object.entries(SAVED).map(([how, save]): [string, Change] => [
    `${path} with ${how}`,
    (repo) => repo.write({ [path]: save(repo.read(path)) }),
  ]),
);

const SAME: [string, Change][] = [
  ["nothing changed", () => undefined],
  ...saved,
  ["backslashes in a reference", cite("données\\résumé.txt")],
  ["a reference that starts with .\\", cite(".\\données\\résumé.txt")],
  ["doubled backslashes", cite("données\\\\résumé.txt")],
  ["backslashes in a validator's path", report("tests\\run.info")],
  ["backslashes in a validator's glob", report("tests\\*.info")],
  ["backslashes in .trustableignore", all(copy(TOP, "old/a/TOP-1.md"), write(".trustableignore", "old\\a\\\r\n"))],
  [
    "backslashes in a glob of .trustableignore",
    all(copy(TOP, "old/a/TOP-1.md"), write(".trustableignore", "old\\*\\*.md")),
  ],
  ["an ignored folder in NFD", all(copy(TOP, nfd("été/TOP-1.md")), write(".trustableignore", "été"))],
  [
    "backslashes in allowed_folders",
    (repo) => {
      const outside = new Repo().write({ "a.txt": "résumé\n" }).root.split("/").at(-1)!;
      all(
        cite(`..\\${outside}\\a.txt`),
        edit(SETTINGS, "limits", `allowed_folders:\n  - ..\\${outside}\nlimits`),
      )(repo);
    },
  ],
  ["a quoted score", edit(TESTED, "0.8", '"0.8"')],
  ["a quoted expert's score", edit(LEAF, "0.7", "'0.7'")],
  ["a quoted completeness", edit(TOP, "0.5", '"0.5"')],
  ["quoted bounds", edit(LEAF, "[0.5, 0.9]", '["0.5", "0.9"]')],
  ["a quoted strength", edit(DOUBT, "0.25", '"0.25"')],
  ["a quoted weight", edit(GRAPH, "=1.5", '="1.5"')],
  ["no zero before the point", edit(TOP, "0.5", ".5")],
  ["an exponent", edit(DOUBT, "0.25", "25e-2")],
  ["a tab after a colon", edit(TOP, ": 0.5", ":\t0.5")],
  ["a tab at a line's end", edit(TOP, "0.5", "0.5\t")],
  ["tabs in the graph", edit(GRAPH, / (?=\[|->|weight)/g, "\t")],
  ["a quoted key", edit(TOP, "completeness", '"completeness"')],
  ["an item's file in NFD", move(LEAF, nfd(LEAF))],
  ["a folder of items in NFD", move("items", nfd("éléments"))],
  ["an expert in NFD", edit(LEAF, "jürgen", nfd("jürgen"))],
  ["an item's file with a twin in case", write("items/top-1.md", "Notes.")],
  ...[
    "id: 7\nheader: Top\nreviewers: [a]\nlinks: []\nactive: true\nref: ''",
    "component: pump\ncompleted: true\nscope: 1",
    "defects: [BUG-12]\ndefaults: [a]",
    "Evidence: see the test report\nreference: ISO 14971",
    "conformed: true\nrounds: 3",
    "audit:\n  completeness: 0.2\n  evidence: none",
    "notes: |\n  completness: 0.2\n  a: 1\n  a: 2",
  ].map((keys): [string, Change] => [`the project's own keys: ${JSON.stringify(keys)}`, addKey(TOP, keys)]),
];

const COMMA = /decimal point, not a comma/;
const QUOTES = /remove the quotes/;
const DRIVE = /path of one Windows machine/;
const FORM = /differs only in Unicode form/;
const meant = (key: string) => new RegExp(`md:\\d+: the key .* is ignored.*did you mean ${key}\\?`);

const NAMED: [string, Change, RegExp][] = [
  ["Windows-1252", (repo) => repo.write({ [LEAF]: Buffer.from(repo.read(LEAF), "latin1") }), /md:3: .*Windows-1252/],
  ["a drive in a reference", cite("C:\\case\\données\\résumé.txt"), DRIVE],
  ["a drive in a validator's path", report("C:\\case\\tests\\run.info"), DRIVE],
  ["a network share", cite("\\\\server\\case\\résumé.txt"), DRIVE],
  ["backslashes in double quotes", cite('"données\\résumé.txt"'), /single quotes/],
  ["backslashes in double quotes, in a validator's path", report('"tests\\run.info"'), /single quotes/],
  ["a backslash that is no escape", cite('"données\\summary.txt"'), /single quotes/],
  ["a cited file in another case", cite("Données/Résumé.TXT"), /données\/résumé.txt differs only in case/],
  ["a cited folder in NFD", move("données", nfd("données")), FORM],
  ["a cited path in NFD", cite(nfd(CITED)), FORM],
  ["a report in another case", report("Tests/Run.info"), /tests\/run.info differs only in case/],

  ["a comma in a score", edit(TESTED, "0.8", "0,8"), COMMA],
  ["a comma in an expert's score", edit(LEAF, "0.7", "0,7"), COMMA],
  ["a comma in a flow map", edit(TESTED, "0.8", "{a: 0,8}"), COMMA],
  ["a comma in completeness", edit(TOP, "0.5", "0,5"), COMMA],
  ["a comma in a strength", edit(DOUBT, "0.25", "0,25"), COMMA],
  ["commas in bounds", edit(LEAF, "[0.5, 0.9]", "[0,5, 0,9]"), COMMA],
  ["one comma in bounds", edit(LEAF, "[0.5, 0.9]", "[0,5, 1]"), COMMA],
  ["commas and a semicolon in bounds", edit(LEAF, "[0.5, 0.9]", "[0,5; 0,9]"), COMMA],
  ["a comma in a threshold", report("tests/run.info\n    threshold: 0,8"), COMMA],
  ["a comma in a percentage", report("tests/run.info\n    threshold: 80,5%"), COMMA],
  [
    "a comma in a validator's flow map",
    edit(TESTED, "\n    path: tests/run.info", " {path: tests/run.info, threshold: 0,8}"),
    COMMA,
  ],
  ["a comma in a plugin's flow map", addKey(TOP, "evidence: {type: own, configuration: {least: 0,8}}"), COMMA],
  ["a comma in a bare weight", edit(GRAPH, "=1.5", "=1,5"), COMMA],
  ["a comma in a quoted weight", edit(GRAPH, "=1.5", '="1,5"'), COMMA],
  ["a comma in a setting", edit(SETTINGS, "0.9", "0,9"), COMMA],
  ["a comma in a minimum", edit(SETTINGS, "0.1", "0,1"), COMMA],
  ["a comma in a minimum's flow map", edit(SETTINGS, "0.1", "{score: 0,1}"), COMMA],
  ["a percentage for a score", edit(TESTED, "0.8", "80%"), /from 0 to 1.*"80%"/],

  ["a quoted setting", edit(SETTINGS, "0.9", '"0.9"'), QUOTES],
  ["a quoted minimum", edit(SETTINGS, "0.1", '"0.1"'), QUOTES],
  ["a quoted limit", edit(SETTINGS, "1000", '"1000"'), QUOTES],
  ["a quoted version", edit(SETTINGS, "version: 1", 'version: "1"'), QUOTES],
  ["a quoted flag", addKey(DOUBT, 'confirmed: "true"'), QUOTES],
  ["quoted line numbers", edit(LEAF, "from: 2\n    to: 2", 'from: "2"\n    to: "2"'), QUOTES],
  ["tabs that indent an item", edit(LEAF, "  jürgen", "\tjürgen"), /md:3.*indent with spaces/],
  ["tabs that indent the settings", edit(SETTINGS, "  TOP", "\tTOP"), /yaml:4.*indent with spaces/],
  ["no-break spaces that indent", edit(TESTED, " 0.8", "\n\u00a0\u00a0a: 0.8"), /no-break space/],
  ["a no-break space after a colon", edit(TOP, ": 0.5", ":\u00a00.5"), /no-break space/],
  [
    "a code fence round the settings",
    (repo) => repo.write({ [SETTINGS]: "```yaml\nstrict: true\n```\n" }),
    /backticks/,
  ],
  ["a comma between thousands", edit(SETTINGS, "1000", "1,000"), /thousands with no comma/],
  ["a full-width colon", edit(TOP, ": 0.5", "：0.5"), /full-width colon/],

  ["an item's file in another case", move(TOP, "items/top-1.md"), /rename items\/top-1.md to TOP-1.md/],
  ["an item's file ending .MD", move(TOP, "items/TOP-1.MD"), /rename items\/TOP-1.MD to TOP-1.md/],
  ["an item's file ending .md.txt", move(TOP, `${TOP}.txt`), /rename items\/TOP-1.md.txt to TOP-1.md/],
  ["an item's file in both Unicode forms", copy(LEAF, nfd(LEAF)), /several files.*Unicode form/],
  ["a node in both Unicode forms", addNode(nfd("PRÜF-1")), FORM],
  ["nodes that differ in case, on a disk that kept one file", addNode("Top-1"), /TOP-1 differs only in case/],
  ["a link's end in NFD", edit(GRAPH, '-> "PRÜF-1"', nfd('-> "PRÜF-1"')), FORM],
  ["a link's end in another case", edit(GRAPH, '-> "PRÜF-1"', '-> "Prüf-1"'), /PRÜF-1 differs only in case/],
  ["a defeated claim in NFD", edit(DOUBT, "PRÜF-1", nfd("PRÜF-1")), FORM],
  ["a minimum's item in NFD", edit(SETTINGS, "TOP-1", nfd("PRÜF-1")), FORM],
  ["settings named surety.yml", move(SETTINGS, "surety.yml"), /rename it to surety.yaml/],
  ["settings named Surety.yaml", move(SETTINGS, "Surety.yaml"), /rename it to surety.yaml/],
  ["settings named surety.yaml.txt", move(SETTINGS, "surety.yaml.txt"), /rename it to surety.yaml/],
  ["a setting given twice", edit(SETTINGS, "limits", "minimum:\n  PRÜF-1: 0.1\nlimits"), /yaml:5.*minimum is repeated/],

  ...["completness", "Completeness", "COMPLETENESS", "'completenes'", "\u0441ompleteness", "\u200bcompleteness"].map(
    (key): [string, Change, RegExp] => [`the key ${key}`, edit(TOP, "completeness", key), meant("completeness")],
  ),
  ["a misspelt key with a comma", edit(TOP, "completeness: 0.5", "completness: 0,5"), meant("completeness")],
  [
    "a misspelt key in braces",
    edit(TOP, "completeness: 0.5\ncombine: mean", "{completness: 0.5}"),
    meant("completeness"),
  ],
  ["a key in two cases", addKey(TOP, "Completeness: 0.1"), meant("completeness")],
  ["defeat", edit(DOUBT, "defeats", "defeat"), meant("defeats")],
  ["Defeats, with a bare name", edit(DOUBT, "defeats: [PRÜF-1]", "Defeats: 試験-1"), meant("defeats")],
  ["defeat, with names on one line", edit(DOUBT, "defeats: [PRÜF-1]", "defeat: PRÜF-1, TOP-1"), meant("defeats")],
  ["confimed", addKey(DOUBT, "confimed: true"), meant("confirmed")],
  ["Combine", edit(TOP, "combine: mean", "Combine: min"), meant("combine")],
  ["bound", edit(LEAF, "bounds", "bound"), meant("bounds")],
  ["evidance", edit(TESTED, "evidence", "evidance"), meant("evidence")],
  ["Score, beside a validator", edit(TESTED, "score", "Score"), meant("score")],
  ["refrences", addKey(TESTED, "refrences:\n  - {type: file, path: tests/notes.txt}"), meant("references")],
  ["Weight", edit(GRAPH, "weight", "Weight"), /dot:10: .*Weight.*did you mean weight/],
  ["a key indented into a reference", edit(LEAF, "to: 2", "to: 2\n    completeness: 0.5"), /completeness.*indent/],
  ["a key indented among the experts", edit(LEAF, "bounds", "  completeness: 0.8\nbounds"), /completeness.*indent/],
  ["a key indented into a validator", report("tests/run.info\n  completeness: 0.5"), /completeness.*indent/],
  ["defeats given twice", addKey(DOUBT, "defeats: [TOP-1]"), /md:3: .*defeats.*repeated/],
  ["an expert given twice", edit(LEAF, "  Ольга", "  Ольга: 0.1\n  Ольга"), /Ольга.*repeated/],
  ["an expert twice in braces", edit(TESTED, "0.8", "{a: 0.1, a: 0.8}"), /key a is repeated/],
  [
    "two references under one dash",
    edit(LEAF, "    path: d", "    path: tests/notes.txt\n    path: d"),
    /path.*repeated/,
  ],
];

async function outcomeAfter(change: Change) {
  const repo = cleanProject();
  change(repo);
  return outcome(repo);
}

test.each(SAME)("the clean result: %s", async (_, change) => {
  expect(await outcomeAfter(change)).toEqual(CLEAN);
});

test.each(NAMED)("an error that names the cause: %s", async (_, change, cause) => {
  expect((await outcomeAfter(change)).errors).toMatch(cause);
});
