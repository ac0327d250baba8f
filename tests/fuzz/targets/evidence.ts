import assert from "node:assert/strict";
import fc from "fast-check";
import { jsonValue } from "../../../src/case/evidence/data/json.ts";
import type { Value } from "../../../src/case/evidence/data/value.ts";
import { yamlValue } from "../../../src/case/evidence/data/yaml.ts";
import { parseCoverage } from "../../../src/case/evidence/validators/coverage-report.ts";
import { parseJunit } from "../../../src/case/evidence/validators/junit-report.ts";
import { parseSarif } from "../../../src/case/evidence/validators/sarif-report.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { documents } from "../../core/syntax/yaml/samples.ts";
import { few, FILE, fixture, oneOf, plain, repeated, sequence, several, target, type Input } from "../target.ts";
import { LONG_YAML, YAML_TOKENS } from "./yaml.ts";

export const JSON_TOKENS = [...'[]{}",:', "null", "[]", "{}", "0", '""', "true", "\\u0000"];
const XML_TOKENS = [...'<>/"=&;', "<a>", "</a>", "<!--", "<![CDATA[", "&amp;", "0", "NaN"];

/** Line numbers, each with how often it was reached. */
const hits = few(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(2)), 6);
const coverage = (write: (lines: [number, number][]) => string) =>
  hits.map((lines) => ({
    text: write(lines),
    meaning: Object.fromEntries(lines.map(([line]) => [line, lines.some(([at, count]) => at === line && count > 0)])),
  }));

function checkCoverage({ sources }: ReturnType<typeof parseCoverage>, { meaning }: Input) {
  if (meaning) assert.deepEqual(Object.fromEntries(sources.get("a.c")?.lines ?? []), meaning);
}

const lcov = target({
  name: "lcov",
  grammar: coverage((lines) => `TN:\nSF:a.c\n${lines.map((line) => `DA:${line.join()}\n`).join("")}end_of_record\n`),
  seeds: [fixture("reports/lcov.info"), fixture("reports/coverage-py.info")],
  tokens: ["SF:", "DA:", "BRDA:", "end_of_record\n", ",", "-", "0", "1", "\n"],
  long: [`SF:a\nBRDA:1,${repeated("1,")}x`, `SF:a\nBRDA:1,${repeated(",1")}x`, `SF:a\nDA:1,${repeated("1")}x`],
  read: (text) => parseCoverage(text, FILE),
  check: checkCoverage,
});

const coberturaOf = (lines: string) => `<coverage><class filename="a.c"><lines>${lines}</lines></class></coverage>`;
const cobertura = target({
  name: "cobertura",
  grammar: coverage((lines) =>
    coberturaOf(lines.map(([at, count]) => `<line number="${at}" hits="${count}"/>`).join("")),
  ),
  seeds: [fixture("reports/gcovr.xml"), fixture("reports/coverage-py.xml")],
  tokens: XML_TOKENS,
  long: [
    coberturaOf(repeated("<a>")),
    coberturaOf(`<line number="1" hits="1" branch="true" condition-coverage="${repeated("(1")}"/>`),
  ],
  read: (text) => parseCoverage(text, FILE),
  check: checkCoverage,
});

const testCase = sequence(
  '<testcase name="',
  oneOf("a", "b"),
  '">',
  oneOf("", "<failure/>", "<skipped/>"),
  "</testcase>",
);
const junit = target({
  name: "junit",
  grammar: sequence('<testsuite name="s">', several(testCase), "</testsuite>"),
  seeds: ["ctest", "jest", "pytest", "surefire"].map((name) => fixture(`reports/${name}.xml`)),
  tokens: [...XML_TOKENS, "<failure/>", "<testsuite>"],
  long: [repeated("<testsuite>"), `${repeated("<testsuite>")}${repeated('<testcase name="a"/>')}`],
  read: (text) => parseJunit(text, FILE),
});

const result = fc.record(
  {
    level: oneOf("error", "note", null),
    ruleId: oneOf("a", 1),
    ruleIndex: fc.nat(2),
    suppressions: oneOf([], [{}], null),
  },
  { requiredKeys: [] },
);
const sarif = target({
  name: "sarif",
  grammar: few(result).map((results) =>
    JSON.stringify({ version: "2.1.0", runs: [{ tool: { driver: { name: "t", rules: [{ id: "a" }] } }, results }] }),
  ),
  seeds: [fixture("reports/eslint.sarif")],
  tokens: JSON_TOKENS,
  long: [repeated("["), `{"runs": ${repeated("[")}${repeated("]")}}`],
  read: (text) => parseSarif(text, FILE),
});

function asJson(value: Value): unknown {
  if (value.kind === "list") return value.items.map(asJson);
  if (value.kind === "map")
    return Object.fromEntries(value.members.map((member) => [member.name, asJson(member.value)]));
  return value.kind === "string" ? value.text : JSON.parse(value.text);
}

const citedJson = target({
  name: "cited-json",
  grammar: fc.json({ maxDepth: 3 }),
  seeds: [fixture("formats/journal-v1.json"), '{"a": [1.50, -0.0, 1E+3, 2e-40, "\\"]"], "a": {}}'],
  tokens: [...JSON_TOKENS, "e", ".", "9"],
  long: [repeated("[") + repeated("]"), `1${repeated("0")}1`, `1e${repeated("9")}`, `"${repeated('\\"')}"`],
  read: (text) => jsonValue(text, FILE),
  check(value, { text }) {
    assert(value);
    // The comparison recurses, which the reader does not.
    if (text.length < 10_000) assert.deepEqual(plain(asJson(value)), plain(JSON.parse(text)));
  },
});

const citedYaml = target({
  name: "cited-yaml",
  grammar: documents,
  seeds: ["a: &a {x: 0x1F, y: 1.50}\nb:\n  <<: *a\n  z: !tag [010, ~]\n"],
  tokens: YAML_TOKENS,
  long: LONG_YAML.slice(-4),
  read: (text) => yamlValue(text, FILE, DEFAULT_LIMITS),
});

export const EVIDENCE_TARGETS = [lcov, cobertura, junit, sarif, citedJson, citedYaml];
