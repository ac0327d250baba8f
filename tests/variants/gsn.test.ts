import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { parse } from "yaml";
import { expandFiles } from "../../src/operations/gsn/expand.ts";
import { readGsnFiles } from "../../src/operations/gsn/read.ts";
import { runGsn } from "../notations/gsn/run.ts";
import { Repo, type Files } from "../support/repo.ts";
import { expectOutcome, nfd, orMessage, said, SAVED, UNREADABLE, utf16, type Content } from "./saved.ts";

const folderOf = (files: Files) => new Repo().write(files).root;

const TOP = "G1:\n  text: |\n    Насос\n    安全\n  undeveloped: true\n";
const TEXTS = { G1: "Насос\n安全\n" };
const uses = (path: string) => `module: {name: A, uses: [${path}]}\nG1: {text: a, supportedBy: Sn1}\n`;
const PART = "module: {name: B}\nSn1: {text: b}\n";
const BOTH = { G1: "a", Sn1: "b" };

type Row = [name: string, files: Files, wanted: Record<string, string> | RegExp];

test.each<Row>([
  ...SAVED.map(([name, save]): Row => [name, { a: save(TOP) }, TEXTS]),
  ...UNREADABLE.map(([name, save, cause]): Row => [name, { a: save(TOP) }, cause]),
  ["a Windows path", { a: uses(".\\parts\\b"), "parts/b": PART }, BOTH],
  ["a Windows path upwards", { a: uses("x\\..\\b"), b: PART }, BOTH],
  ["a Windows drive", { a: uses("'C:\\case\\b'") }, /Windows drive/],
  ["a backslash in double quotes", { a: uses('"parts\\top"'), "parts/top": PART }, /backslash in double quotes/],
  ["a backslash in a quoted url", { a: `${TOP}  url: "docs\\report.pdf"\n` }, /backslash in double quotes/],
  ["a backslash that is no escape", { a: uses('"parts\\d"') }, /single quotes/],
  ["a non-Latin path", { a: uses("части/泵"), "части/泵": PART }, BOTH],
  ["quoted numbers and flags", { a: 'G1: {text: 1.10, undeveloped: "True", rankIncrement: "2"}' }, { G1: "1.10" }],
  ["a decimal comma", { a: `${TOP}  rankIncrement: 1,5\n` }, /a:6:3 .*whole number.*"1,5"/],
  ["tabs after colons", { a: "G1:\n  text:\ta\t\n  undeveloped:\ttrue\n" }, { G1: "a" }],
  ["tabs as indentation", { a: "G1:\n\ttext: a\n" }, /indent with spaces/],
  ["no-break spaces as indentation", { a: "G1:\n\u00a0\u00a0text: a\n" }, /a:2:.*no-break/],
  ["a no-break space after a colon", { a: "G1:\n  text:\u00a0a\n  undeveloped: true\n" }, /a:2:.*no-break/],
  ["non-Latin ids", { a: "G泵: {text: a, supportedBy: Snё}\nSnё: {text: b}" }, { G泵: "a", Snё: "b" }],
  [
    "ids that differ in case",
    { a: "Ga: {text: a, supportedBy: GA}\nGA: {text: b, undeveloped: true}" },
    { Ga: "a", GA: "b" },
  ],
  ["an id in the wrong case", { a: "G1: {supportedBy: sn1}\nSn1: {}" }, /did you mean Sn1/],
  ["an id in another Unicode form", { a: `G1: {supportedBy: ${nfd("Sné")}}\nSné: {}` }, /another Unicode form/],
  [
    "ids that differ in Unicode form",
    { a: `G1: {supportedBy: [Sné, ${nfd("Sné")}]}\nSné: {}\n${nfd("Sné")}: {}` },
    /a:3:1 .*different Unicode forms/,
  ],
])("a module: %s", async (_, files, wanted) => {
  const { gsn, findings } = await readGsnFiles(["a"], { folder: folderOf(files) });
  const texts = Object.fromEntries(Array.from(gsn.elements, ([id, { text }]) => [id, text]));
  expectOutcome(findings.length > 0 ? said(findings) : texts, wanted);
});

// Other systems' disks take the two names for one.
(process.platform === "linux" ? describe : describe.skip)("names that only some disks tell apart", () => {
  test.each([
    ["case", "parts/b", "Parts/B"],
    ["Unicode form", "é", nfd("é")],
  ])("a used file differs in %s", async (_, written, stored) => {
    const { findings } = await readGsnFiles(["a"], { folder: folderOf({ a: uses(written), [stored]: PART }) });
    expect(said(findings)).toContain(`; ${stored} differs from it only in case or Unicode form`);
  });

  test.each([
    ["case", "pump.yaml", "Pump.yaml"],
    ["Unicode form", "é.yaml", nfd("é.yaml")],
    ["case from an overview", "a.yaml", "Architecture.yaml"],
  ])("a picture's name differs in %s", async (_, first, second) => {
    const repo = new Repo().write({ [first]: uses(second), [second]: PART });
    const before = repo.snapshot();
    expect((await runGsn(repo.root, [first, "-G"])).stderr).toContain("on Windows or macOS is the same file");
    expect(repo.snapshot()).toEqual(before);
  });
});

test.each<[string, string, Content]>([
  ["a Windows path", "css\\a.css", ".насос {}"],
  ["UTF-16", "css/a.css", utf16(".насос {}")],
])("a stylesheet: %s", async (_, path, css) => {
  const repo = new Repo().write({ "a.yaml": `module: {name: A, stylesheets: [${path}]}\n${TOP}`, "css/a.css": css });
  await runGsn(repo.root, "a.yaml -G --embed-css");
  expect(repo.read("a.svg")).toContain(".насос {}");
});

/** Each element's text in the expansion; or else the errors or warnings. */
function expanded(pattern: string, data: Content) {
  return orMessage(
    expandFiles("pattern", "data", { folder: folderOf({ pattern, data }) }).then(({ text, warnings }) => {
      const elements = Object.entries(parse(text) as Record<string, { text?: string }>);
      return warnings.length > 0 ? said(warnings) : Object.fromEntries(elements.map(([id, { text }]) => [id, text]));
    }),
  );
}

const one = (token: string) => `G1: {text: "{${token}}", uninstantiated: true, undeveloped: true}`;
const many = (label: string) => `G1: {text: a, supportedBy: Sn1, multiplicity: {Sn1: "${label}"}}\nSn1: {text: b}`;
const LINES = "x: |\n  Насос\n  安全\n";

type DataRow = [name: string, pattern: string, data: Content, wanted: Record<string, string> | RegExp];

test.each<DataRow>([
  ...SAVED.map(([name, save]): DataRow => [name, one("x"), save(LINES), { G1: "Насос\n安全" }]),
  ...UNREADABLE.map(([name, save, cause]): DataRow => [name, one("x"), save(LINES), cause]),
  ["a decimal comma in text", one("x"), "x: 0,50", { G1: "0,50" }],
  ["a decimal comma in braces", one("x"), "{x: 0,50}", /nothing in the expansion uses 50/],
  ["a Windows path", one("x"), "x:\tC:\\reports\\new", { G1: "C:\\reports\\new" }],
  ["a Cyrillic token", one("насос"), "насос: a", { G1: "a" }],
  ["a Hindi token", one("प्रणाली"), "प्रणाली: a", { G1: "a" }],
  ["a token in NFD", one(nfd("système")), "système: a", { G1: "a" }],
  ["a key in NFD", one("système"), nfd("système: a"), { G1: "a" }],
  ["a key in both forms", one("é"), `é: a\n${nfd("é")}: b`, /data:2:1 é is given twice/],
  ["a no-break space in a token", one("log\u00a0date"), "log date: a", { G1: "a" }],
  ["a key in the wrong case", one("system"), "System: a", /is System a slip/],
  ["a Thai id", many("n"), "Sn1: [{id: ปั๊ม}]", { G1: "a", "Sn1.ปั๊ม": "b" }],
  ["ids in both forms", many("n"), `Sn1: [{id: é}, {id: ${nfd("é")}}]`, /two entries of Sn1 have the id é/],
  ["a quoted count", many("{n}"), 'n: "2"\nSn1: [{}]', /give exactly 2/],
  ["a count with a decimal comma", many("{n}"), "n: 2,0\nSn1: [{}]", /"2,0" .*no whole number/],
  ["a full-width count", many("２"), "Sn1: [{}]", /give exactly 2/],
  ["a quoted version", one("x"), 'version: "1"\nx: a', { G1: "a" }],
  ["a later version", one("x"), "version: 2\ny: a", /^data:1:1 this data is of version 2, .* up to 1; upgrade Surety$/],
  ["no such version", one("x"), "version: 1,0\nx: a", /write version: 1/],
  ["a token named version", one("version"), "version: 2", { G1: "2" }],
  ["a version that may be either", one("version"), "version: 1", /fills the pattern's token/],
])("pattern data: %s", async (_, pattern, data, wanted) => expectOutcome(await expanded(pattern, data), wanted));

test("pattern data of version 1 opens whole", async () => {
  const pattern = readFileSync("fixtures/gsn-pattern/hazards.gsn.yaml", "utf8");
  expect(await expanded(pattern, readFileSync("fixtures/formats/gsn-pattern-data-v1.yaml"))).toMatchObject({
    C1: "Hazard log, version 1.10",
    "G3.Air.1": "An empty bag cannot lead to Air in the line",
    "Sn1.Air.1": "Test report TR-31",
  });
});
