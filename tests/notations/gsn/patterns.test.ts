import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "@jest/globals";
import { parse } from "yaml";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { cardinalityOf } from "../../../src/notations/gsn/patterns/notation.ts";
import { expandFiles } from "../../../src/operations/gsn/expand.ts";
import { readGsnFiles } from "../../../src/operations/gsn/read.ts";

const folder = mkdtempSync(join(tmpdir(), "patterns-"));
afterAll(() => {
  rmSync(folder, { recursive: true });
});
const PATTERN = readFileSync("fixtures/gsn-pattern/hazards.gsn.yaml", "utf8");
const DATA = readFileSync("fixtures/gsn-pattern/pump.yaml", "utf8");

async function expand(pattern: string, data: string, limit = 1000) {
  writeFileSync(join(folder, "p.yaml"), pattern);
  writeFileSync(join(folder, "d.yaml"), data);
  const { text, warnings } = await expandFiles("p.yaml", "d.yaml", { folder, limit });
  return { elements: parse(text) as Record<string, Record<string, unknown>>, warnings };
}

async function faults(pattern: string, data: string, limit?: number) {
  const found = await expand(pattern, data, limit).then(() => [], diagnosticsOf);
  return found.map(({ code, at }) => `${code} ${at?.file}:${at?.line}`);
}

async function checks(...modules: string[]) {
  const files = modules.map((text, index) => {
    writeFileSync(join(folder, `m${index}.yaml`), `module: {name: M${index}}\n${text}`);
    return `m${index}.yaml`;
  });
  return (await readGsnFiles(files, { folder })).findings.map(({ check, severity }) => `${severity} ${check}`);
}

describe("expansion", () => {
  test("settles tokens, nested multiplicities, options and choices", async () => {
    const { elements, warnings } = await expand(PATTERN, DATA);
    expect(warnings).toEqual([]);
    expect(elements).toEqual({
      module: { name: "Hazards", brief: "The hazards of The pump, one by one" },
      G1: {
        title: "Safety",
        text: "The pump is acceptably safe",
        public: true,
        supportedBy: ["S1"],
        inContextOf: ["C1"],
      },
      C1: { text: "Hazard log, version 1.10" },
      S1: { text: "Argue over each hazard", supportedBy: ["G2.Overdose", "G2.Air"] },
      "G2.Overdose": {
        text: "Overdose is controlled",
        supportedBy: ["G3.Overdose.1", "G3.Overdose.2"],
        inContextOf: ["C1"],
      },
      "G2.Air": { text: "Air in the line is controlled", supportedBy: ["G3.Air.1"], inContextOf: ["C1"] },
      "G3.Overdose.1": { text: "A stuck valve cannot lead to Overdose", supportedBy: ["Sn1.Overdose.1"] },
      "G3.Overdose.2": { text: "A wrong rate cannot lead to Overdose", supportedBy: ["Sn2.Overdose.2"] },
      "G3.Air.1": { text: "An empty bag cannot lead to Air in the line", supportedBy: ["Sn1.Air.1"] },
      "Sn1.Overdose.1": { text: "Test report TR-12" },
      "Sn2.Overdose.2": { text: "Proof in rate.tla" },
      "Sn1.Air.1": { text: "Test report TR-31" },
    });
  });

  test.each([
    ["report: TR-12", "reprot: TR-12", ["gsn-missing-data d.yaml:8", "gsn-unused-data d.yaml:10"]],
    ["A1: false", "", ["gsn-missing-data d.yaml:1"]],
    ["A1: false", "A1: perhaps", ["gsn-bad-data d.yaml:3"]],
    ["TR-12", "", ["gsn-bad-data d.yaml:10"]],
    ["TR-12", "TR-12\n        Sn2: true\n        model: m", ["gsn-cardinality d.yaml:8"]],
    ["id: Air", "id: Overdose", ["gsn-bad-data d.yaml:14"]],
    ["id: Air", "id: Overdose.1\n    x: y", ["gsn-unused-data d.yaml:15"]],
    ["A1: false", "A1: false\nA1: true", ["yaml d.yaml:4"]],
  ])("places the fault when %j becomes %j", async (from, to, expected) => {
    expect(await faults(PATTERN, DATA.replace(from, to))).toEqual(expected);
  });

  const REPEATED =
    'G1: {supportedBy: [G2, Sn1], multiplicity: {G2: "LABEL"}}\nG2: {supportedBy: Sn1}\nSn1: {text: "{r}"}\n';

  test("holds the data to a label, which may be a token", async () => {
    const pattern = REPEATED.replace("LABEL", "{n}");
    expect(await faults(pattern, "r: a\nn: 2\nG2: [{}, {}]")).toEqual([]);
    expect(await faults(pattern, "r: a\nn: 3\nG2: [{}, {}]")).toEqual(["gsn-cardinality d.yaml:3"]);
    expect(await faults(REPEATED, "r: a\nG2: []")).toEqual(["gsn-cardinality d.yaml:2"]);
  });

  test("shares no evidence with a copy that has its own", async () => {
    const { elements } = await expand(REPEATED, "r: a\nG2: [{}, {r: '{b}: $&'}]");
    expect([elements["G2.1"], elements["G2.2"]]).toEqual([{ supportedBy: ["Sn1"] }, { supportedBy: ["Sn1.2"] }]);
    expect(elements["Sn1.2"]).toEqual({ text: "{b}: $&" });
  });

  test("refuses clashing ids, too many elements and a mark that fits nothing", async () => {
    const clash = "G1: {supportedBy: [Sn, Sn.1], multiplicity: [Sn]}\nSn: {}\nSn.1: {}";
    expect(await faults(clash, "Sn: [{}]")).toEqual([expect.stringMatching(/^gsn-id-clash/)]);
    expect(await faults(PATTERN, DATA, 11)).toEqual([]);
    expect(await faults(PATTERN, DATA, 10)).toEqual([expect.stringMatching(/^limit d.yaml/)]);
    expect(await faults(PATTERN.replace("optional: [A1]", "optional: [A2]"), DATA)).toEqual(["gsn-p01 p.yaml:12"]);
  });

  test("copies challenges and claim points with what they mark", async () => {
    const pattern = `G1: {supportedBy: [G2], multiplicity: [G2]}
G2: {supportedBy: [Sn1], acp: {ACP1: Sn1}}
Sn1: {}
CG1: {challenges: G1 -> G2}
CG2: {challenges: Sn1, optional: [Sn1]}`;
    const { elements } = await expand(pattern, "G2: [{CG2: false}, {CG2: true}]");
    expect(elements).toMatchObject({
      "G2.2": { acp: { "ACP1.2": ["Sn1.2"] } },
      "CG1.1": { challenges: "G1 -> G2.1" },
      "CG1.2": { challenges: "G1 -> G2.2" },
      "CG2.2": { challenges: "Sn1.2" },
    });
    expect(elements["CG2.1"]).toBeUndefined();
  });

  test("marks a goal that loses its support", async () => {
    const { elements, warnings } = await expand("G1: {supportedBy: Sn1, optional: Sn1}\nSn1: {}", "Sn1: false");
    expect(elements).toEqual({ G1: { undeveloped: true } });
    expect(warnings.map(({ code }) => code)).toEqual(["gsn-left-undeveloped"]);
  });
});

test.each([
  ["n", 1, Infinity],
  ["0..x", 0, Infinity],
  ["2+", 2, Infinity],
  ["2", 2, 2],
  ["1..2 of 3", 1, 2],
  ["1-of-n", 1, 1],
])("the label %s allows %d to %d", (label, least, most) => {
  expect(cardinalityOf(label)).toMatchObject({ least, most });
});

const OTHER = "G8: {public: true, supportedBy: G9}\nG9: {undeveloped: true}";
test.each([
  [
    [],
    [
      "G1: {undeveloped: true, title: [a], public: partly, optional: maybe, choice: ours, multiplicity: 3, refersTo: x}",
    ],
  ],
  [[], ["G1: {undeveloped: true, text: 'The set {a}'}"]],
  [[], ["G1: {toBeSupportedByContract: true}"]],
  [
    [],
    [
      "G1: {supportedBy: [G2, G8], inContextOf: C1}\nG2: {refersTo: {contract: M2}}\nC1: {refersTo: {module: M1}}",
      OTHER,
      "Sn7: {challenges: G1, nodeType: CounterSolution}",
    ],
  ],
  [["P01"], ["G1: {undeveloped: true, optional: [G2]}"]],
  [["P02"], ["G1: {supportedBy: [Sn1, Sn2], choice: {label: 3 of 2}}\nSn1: {}\nSn2: {}"]],
  [["P03"], ["G1: {undeveloped: true, uninstantiated: true}"]],
  [["P04"], ["G1: {supportedBy: Sn1, optional: Sn1, text: '{a}'}\nSn1: {}"]],
  [["P05"], ["G1: {supportedBy: S1}\nS1: {undeveloped: true, public: true}"]],
  [["P06"], ["G1: {undeveloped: true, toBeSupportedByContract: true}"]],
  [["P07"], ["G1: {supportedBy: G2}\nG2: {refersTo: {module: Absent}}"]],
  [["P08"], ["G1: {supportedBy: [S1, G8]}\nS1: {supportedBy: G2}\nG2: {refersTo: {module: M1}}", OTHER]],
  [["P09"], ["G1: {supportedBy: [G8, G9]}", OTHER]],
])("finds %j in %j", async (expected, modules) => {
  expect(await checks(...modules)).toEqual(expected.map((check) => `warning ${check}`));
});
