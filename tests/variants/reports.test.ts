import { readFileSync } from "node:fs";
import { describe, test } from "@jest/globals";
import { BUILT_IN_VALIDATORS } from "../../src/case/evidence/validators/table.ts";
import { readResults } from "../../src/operations/score/shards.ts";
import { WorkTree } from "../../src/system/files/work-tree.ts";
import { Repo } from "../support/repo.ts";
import { crlf, expectOutcome, nfd, orMessage, SAVED, UNREADABLE, utf16, type Content } from "./saved.ts";

const fixture = (name: string) => readFileSync(`fixtures/${name}`, "utf8");

/** The score, or the message. The reports are the files r0, r1 and so on, and the command prints r0. */
async function score(type: string, reports: Content | Content[], more: object = {}) {
  const files = Object.fromEntries([reports].flat().map((content, index) => [`r${index}`, content]));
  const context = {
    source: new WorkTree(new Repo().write(files).root),
    settings: { commands: { print: ["cat", "r0"], complain: ["sh", "-c", "cat r0 >&2"] } },
    runtime: { plugins: true, env: process.env, log: { debug: () => undefined } },
    once: (_: string, make: () => unknown) => make(),
  };
  const configuration = { ...(type === "command" ? { name: "print" } : { path: Object.keys(files) }), ...more };
  const { validate: validator } = await BUILT_IN_VALIDATORS.get(type)!();
  const call = { configuration, signal: new AbortController().signal };
  return orMessage(validator(call as never, context as never).then((result) => result.score));
}

type Row = [name: string, reports: Content | Content[], configuration: object, wanted: number | RegExp];

function table(type: string, rows: Row[]) {
  test.each(rows)(`${type}: %s`, async (_, reports, more, wanted) =>
    expectOutcome(await score(type, reports, more), wanted),
  );
}

// One of pytest's four tests passed; pump.c ran four of its five lines.
describe.each<[string, string, object, number]>([
  ["pytest.xml", "junit", { rule: "share" }, 0.25],
  ["lcov.info", "coverage", {}, 0.8],
  ["gcovr.xml", "coverage", {}, 0.8],
  ["eslint.sarif", "sarif", {}, 0],
])("%s", (file, type, more, wanted) => {
  const text = fixture(`reports/${file}`);
  table(type, [
    ...SAVED.map(([name, save]): Row => [name, save(text), more, wanted]),
    ...UNREADABLE.map(([name, save, cause]): Row => [name, save(text), more, cause]),
  ]);
});

const suite = (body: string, attributes = "") => `<testsuite ${attributes}>${body}</testsuite>`;
const passes = (name: string) => `<testcase name="${name}"/>`;
const fails = (name: string, tag = "failure") => `<testcase name="${name}"><${tag}/></testcase>`;
const declared = (encoding: string, body: string) => `<?xml version="1.0" encoding="${encoding}"?>${suite(body)}`;
const bytes = (text: string) => Buffer.from(text, "latin1");
const now = new Date().toISOString();
const share = (filter: string) => ({ filter, rule: "share" });

table("junit", [
  ["a decimal comma in a time", suite('<testcase name="a" time="1,5"/>', 'time="1.234,5"'), {}, 1],
  ["a count with a thousands comma", suite(passes("a"), 'errors="1,024"'), {}, 0],
  ["a count with a thousands space", suite(passes("a"), 'failures="1\u00a0024"'), {}, 0],
  ["a count of 0,0", suite(passes("a"), 'failures="0,0"'), {}, 1],
  ["a capital in Failure", suite(fails("a", "Failure")), {}, 0],
  ["a namespace on failure", suite(fails("a", "j:failure"), 'xmlns:j="urn:j"'), {}, 0],
  ["tabs between attributes", suite('\t<testcase\tname="a"\ttime="1"/>'), {}, 1],
  ["non-Latin names", suite(passes("насос 泵") + fails("клапан")), { filter: "泵" }, 1],
  ["a failure named in NFD", suite(passes("débit 1") + fails(nfd("débit 2"))), share("débit"), 0.5],
  ["a filter in NFD", suite(passes("펌프 1") + fails("펌프 2")), share(nfd("펌프")), 0.5],
  ["a failure named by a Windows path", [suite(passes("src/a")), suite(fails("src\\a"))], share("src/a"), 0.5],
  ["a no-break space in a name", suite(passes("low 1") + fails("low\u00a02")), share("low "), 0.5],
  ["a filter in another case", suite(passes("pump.stops at once")), { filter: "Stops" }, /case counts/],
  ["Windows-1252", bytes(declared("windows-1252", passes("c\x9cur \x80"))), { filter: "cœur €" }, 1],
  ["Windows-1251", bytes(declared("windows-1251", passes("\xf2\xe5\xf1\xf2"))), { filter: "тест" }, 1],
  ["Shift JIS", bytes(declared("Shift_JIS", passes("\x83\x65\x83\x58\x83\x67"))), { filter: "テスト" }, 1],
  ["an unknown encoding", bytes(declared("IBM437", passes("\x82"))), {}, /cannot be read as IBM437/],
  ["UTF-8 under an old label", [suite(passes("é")), declared("ISO-8859-1", fails("é"))], share("é"), 0.5],
  ["UTF-8 that says UTF-16", declared("utf-16", passes("a")), {}, 1],
  ["a comma in a timestamp", suite(passes("a"), `timestamp="${now.replace(".", ",")}"`), { max_age: "1h" }, 1],
  ["a local date", suite(passes("a"), 'timestamp="01/02/2024 10:00"'), { max_age: "1h" }, /"01\/02\/2024 10:00"/],
  ["a local date that is not needed", suite(passes("a"), 'timestamp="01.02.2024"'), {}, 1],
  [
    "an old local date under a new one",
    `<testsuites timestamp="${now}">${suite(passes("a"), 'timestamp="01.02.2024"')}</testsuites>`,
    { max_age: "1h" },
    /"01.02.2024", which max_age cannot read/,
  ],
]);

const lcov = (path: string, hits: number) => `SF:${path}\nDA:1,${hits}\nend_of_record\n`;
const cobertura = (lines: string, path = "a.c") =>
  `<coverage><class filename="${path}"><lines>${lines}</lines></class></coverage>`;
const branch = (flag: string, counts: string, number = 1) =>
  `<line number="${number}" hits="1" branch="${flag}" condition-coverage="${counts}"/>`;
const HALF = lcov("src/a.c", 1) + lcov("src/b.c", 0);
const WINDOWS = lcov("C:\\work\\src\\a.c", 1) + lcov("C:\\work\\lib\\b.c", 0);

table("coverage", [
  ["Windows paths", crlf(WINDOWS), { files: "src/*.c" }, 1],
  ["a Windows path in Cobertura", cobertura('<line number="1" hits="1"/>', "src\\a.c"), { files: "src/a.c" }, 1],
  ["a network path", lcov("\\\\host\\share\\src\\a.c", 1), { files: "src/a.c" }, 1],
  ["backslashes in files", WINDOWS, { files: ".\\src\\*.c" }, 1],
  ["a Windows folder in two cases", lcov("src\\a.c", 1) + lcov("Src\\b.c", 0), { files: "src/*" }, 0.5],
  ["a drive in two cases", lcov("C:\\a.c", 1) + lcov("c:\\a.c", 1) + lcov("C:\\b.c", 0), {}, 0.5],
  ["a Windows file in two cases", [HALF, lcov("src\\A.c", 1)], {}, /differs only in case from src\/a.c/],
  ["two Linux files that differ in case", lcov("mark.c", 1) + lcov("MARK.c", 0), {}, 0.5],
  ["one file in two Unicode forms", lcov("é.c", 1) + lcov(nfd("é.c"), 1) + lcov("b.c", 0), {}, 0.5],
  ["two reports in two Unicode forms", [lcov("é.c", 1), lcov(nfd("é.c"), 1)], {}, /measured twice/],
  ["one file by two routes", HALF + lcov("test/../src//a.c", 1), {}, 0.5],
  ["a name in NFD", lcov(nfd("насос/й.c"), 1) + lcov("b.c", 0), { files: "насос/й.c" }, 1],
  ["a space after SF:", lcov(" src/b.c", 0) + lcov("src/a.c", 1), { files: "src/*" }, 0.5],
  ["a tab for a comma", HALF.replace("1,0", "1\t0"), {}, /r0:5 .*"DA:1\\t0"/],
  ["a semicolon for a comma", HALF.replace("1,0", "1;0"), {}, /r0:5 .*"DA:1;0"/],
  ["a quoted count", HALF.replace("1,0", '1,"0"'), {}, /r0:5 .*DA:1,\\"0/],
  ["hits with a thousands comma", cobertura('<line number="1" hits="1,024"/>'), {}, /hits="1,024"/],
  ["a decimal comma in a rate", cobertura(branch("True", "33,3% (1/4)")), { metric: "branches" }, 0.25],
  ["branch=1", cobertura(branch("true", "(2/2)") + branch("1", "(0/2)", 2)), { metric: "branches" }, 0.5],
  ["a quoted threshold that is met", HALF, { threshold: "50" }, 1],
  ["a quoted share that is missed", HALF, { threshold: "0.51" }, 0],
  ["a no-break space before %", HALF, { threshold: "50\u00a0%" }, 1],
  ["a decimal comma in a percentage", HALF, { threshold: "50,5%" }, /decimal point, not a comma/],
  ["a decimal comma in a share", HALF, { threshold: "0,8" }, /decimal point, not a comma/],
  ["a decimal comma in braces", HALF, { threshold: 0, 8: null }, /8 is not a known key/],
  ["a word for a threshold", HALF, { threshold: "half" }, /must be a percentage/],
]);

const sarif = (result: object) =>
  JSON.stringify({ version: "2.1.0", runs: [{ tool: { driver: {} }, results: [result] }] }, null, "\t");
const location = { physicalLocation: { artifactLocation: { uri: "C:\\насос\\a.c" } } };

table("sarif", [
  ["tabs and a Windows path", sarif({ level: "note", locations: [location] }), {}, 1],
  ["a capital in a level", sarif({ level: "Error" }), {}, /level must be .*but is "Error"/],
  ["a quoted number", sarif({ ruleIndex: "0" }), {}, /ruleIndex must be number, but is "0"/],
  ["a quoted limit", sarif({}), { allow: { warning: "1" } }, /allow.warning.*"1"/],
]);

const RESULT = '{"score": 0.25, "markdown": "насос"}\n';
const NOT_JSON = /shows a score, but/;

table("command", [
  ...SAVED.map(([name, save]): Row => [name, save(`Starting\n${RESULT}`), {}, 0.25]),
  ["UTF-16 with no mark", utf16(RESULT, ""), {}, 0.25],
  ["UTF-16 after UTF-8", Buffer.concat([Buffer.from("Starting\n"), utf16('{"score": 0.25}\n', "")]), {}, 0.25],
  ["Windows-1252", bytes('{"score": 0.25, "markdown": "é"}'), {}, 0.25],
  ["colours", '\x1b[1;39m{\x1b[34;1m"score"\x1b[0m\x1b[1;39m:\x1b[0m0.25\x1b[1;39m}\x1b[0m\n', {}, 0.25],
  ["tabs", '{\n\t"score":\t0.25\n}\n', {}, 0.25],
  ["a quoted score", '{"score": "0.25"}', {}, /score: it is text/],
  ["a decimal comma", '{"score": 0,25}', {}, /decimal comma/],
  ["a capital, as ConvertTo-Json keeps it", crlf('{\n    "Score":  0.25\n}\n'), {}, /in lower case/],
  ["quotes that a shell took", "{score: 0.25}", {}, NOT_JSON],
  ["quotes that a shell left escaped", '{\\"score\\": 0.25}', {}, NOT_JSON],
  ["curly quotes", "{“score”: 0.25}", {}, NOT_JSON],
  ["Node's console", "{ cycles: 4, score: 0.25 }", {}, NOT_JSON],
  ["a PowerShell object", "@{score=0.25}", {}, NOT_JSON],
  ["a PowerShell list", crlf("\nscore : 0,25\n\n"), {}, /decimal comma/],
  ["a PowerShell table", crlf("\nscore\n-----\n 0.25\n"), {}, NOT_JSON],
  ["a bare share", "0.25\n", {}, NOT_JSON],
  ["a bare share after a log", "Starting\n0.25\n", {}, NOT_JSON],
  ["a bare 0", "0\n", {}, NOT_JSON],
  ["a share as bc prints it", ".25\n", {}, NOT_JSON],
  ["a small share as Python prints it", "2.5e-05\n", {}, NOT_JSON],
  ["a bare percentage", "25%\n", {}, NOT_JSON],
  ["a bare decimal comma after a log", "Starting\n0,25\n", {}, /decimal comma/],
  ["a longer label", "Final score: 0.25\nDone\n", {}, NOT_JSON],
  ["a logger's prefix", "INFO:root:soak_score=0\n", {}, NOT_JSON],
  ["a sentence", "The score is 0.25.\n", {}, NOT_JSON],
  ["a result on stderr", RESULT, { name: "complain" }, /on stderr/],
  ["a bare 1", "1\n", {}, 1],
  ["a bare 100%", "100%\n", {}, 1],
  ["a count of 0, with output: ignore", "0\n", { output: "ignore" }, 1],
  ["max_age, with output: ignore", RESULT, { output: "ignore", max_age: "1d" }, /lacks a timestamp/],
  ["a log that speaks of a score", "Mutation score: 85%\n0 errors\n", {}, 1],
]);

const SHARD = fixture("formats/shard-results-v1.json");
const stored = JSON.parse(SHARD) as object;

test.each<[string, Content, unknown]>([
  ...SAVED.map(([name, save]): [string, Content, unknown] => [name, save(SHARD), { ...stored, path: "r" }]),
  ...UNREADABLE.map(([name, save, cause]): [string, Content, unknown] => [name, save(SHARD), cause]),
  ["a quoted score", SHARD.replace(/"score": ([\d.]+)/, '"score": "$1"'), /score must be a number/],
  ["a decimal comma", SHARD.replace(/"score": [\d.]+/, '"score": 0,5'), /it is not JSON/],
  ["an empty file", "", /it is empty/],
])("shard results: %s", async (_, content, wanted) => {
  expectOutcome(await orMessage(readResults(new Repo().write({ r: content }).root, "r")), wanted);
});
