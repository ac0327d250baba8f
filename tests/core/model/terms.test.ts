import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { parseItem } from "../../../src/case/project/item-file.ts";
import { Graph } from "../../../src/core/model/graph.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { canonicalJson, defeatersOf, termsHash, termsOf } from "../../../src/core/model/terms.ts";
import { itemFile, sha256 } from "../../support/cases.ts";
import { faultsOf } from "../../support/faults.ts";

interface Example {
  frontmatter: string;
  children?: Record<string, Record<string, string>>;
  defeaters?: string[];
  combine?: "min";
  hash?: string;
}

const { cases } = JSON.parse(readFileSync("fixtures/formats/terms-v1.json", "utf8")) as { cases: Example[] };
const parse = async (yaml: string) => parseItem("A-1", "A-1.md", Buffer.from(itemFile("", yaml)), DEFAULT_LIMITS);

test.each(cases)("the stored hash of $frontmatter", async ({ frontmatter, children = {}, defeaters = [], ...rest }) => {
  const links = Object.entries(children).map(([child, attributes]) => ({ parent: "A-1", child, attributes, line: 0 }));
  const context = { graph: new Graph([], links), defeaters: new Map([["A-1", defeaters]]), combine: rest.combine };
  expect(termsHash(termsOf(await parse(frontmatter), context))).toBe(rest.hash);
});

test.each(["combine: sum", "bounds: [0.9, 0.1]", "strength: 0", "defeats: A-2", "accepted: true", "public: 1"])(
  "%s is refused",
  async (yaml) => {
    const [fault] = await faultsOf(() => parse(`${yaml}\n`));
    expect(fault?.message).toContain(yaml.split(":")[0]);
  },
);

async function hashOf(yaml: string, weight?: string) {
  const links = weight === undefined ? [] : [{ parent: "A-1", child: "B-1", attributes: { weight }, line: 0 }];
  return termsHash(termsOf(await parse(yaml), { graph: new Graph([], links), defeaters: new Map() }));
}

test.each([
  ["evidence: [{type: b}, {type: c}, {type: a}]", '{"evidence":[{"type":"a"},{"type":"b"},{"type":"c"}]}'],
  ["evidence: {type: a, configuration: 0}", '{"evidence":[{"configuration":0,"type":"a"}]}'],
  ['waived: " Not \\t\\r\\n met. "', '{"waived":"Not met."}'],
  ["references: [{type: url, interval: null}, {type: url, interval: 1d}]", '{"intervals":{"1":"1d"}}'],
])("the terms of %j are %s", async (yaml, canonical) => {
  expect(await hashOf(yaml)).toBe(sha256(canonical));
});

test.each([
  ["12.50", "12.5"],
  [" +.25\t", "0.25"],
  ["3.", "3"],
  ["1e10", "10000000000"],
  ["5E-1", "0.5"],
  ["0", "0"],
  ...["", "x2", "2x", "-1", "0x10", "1,5", "1e", "."].map((text) => [text, `"${text}"`]),
])("the weight %j is hashed as %s", async (weight, canonical) => {
  expect(await hashOf("", weight)).toBe(sha256(`{"children":{"B-1":${canonical}}}`));
});

test.each<[string, unknown]>([
  ["[NaN,Infinity,-Infinity,0,1e+21,9007199254740993]", [NaN, Infinity, -Infinity, -0, 1e21, 2n ** 53n + 1n]],
  ['{"a":null,"c":[null,true,"\\"\\n"]}', { c: [undefined, true, '"\n'], b: undefined, a: null }],
  // By UTF-16 code units, as RFC 8785 has it: not as numbers, by locale or by code points.
  ['{"10":0,"9":0,"B":0,"a":0,"😀":0,"ｚ":0}', { ｚ: 0, "😀": 0, a: 0, B: 0, 9: 0, 10: 0 }],
])("%s is canonical", (canonical, value) => {
  expect(canonicalJson(value)).toBe(canonical);
});

test("every normative item that doubts a claim is among its defeaters", () => {
  const items = [
    { name: "D-1", normative: true, defeats: ["A-1", "A-2"] },
    { name: "D-2", normative: true, defeats: ["A-1"] },
    { name: "P-1", normative: false, defeats: ["A-1"] },
    { name: "A-1", normative: true },
  ];
  expect(Object.fromEntries(defeatersOf(items))).toEqual({ "A-1": ["D-1", "D-2"], "A-2": ["D-1"] });
});
