import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { FORMATS, readFramework, writeFramework } from "../../../src/notations/argumentation/formats/index.ts";
import { frameworkType, type Framework } from "../../../src/notations/argumentation/framework.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";

const fixture = (name: string) => readFileSync(`fixtures/frameworks/${name}`, "utf8");
const read = async (text: string, file: string) => (await readFramework(text, file)).framework;
const pairs = ({ attacks }: Framework) => attacks.map(({ from, to }) => `${from}>${to}`).sort();

test.each([
  ["release.yaml", "yaml", "AF", ["1>0", "1>2", "2>1"]],
  ["release.apx", "apx", "AF", ["1>0", "1>2", "2>1"]],
  ["release.tgf", "tgf", "AF", ["1>0", "1>2", "2>1"]],
  ["release.af", "i23", "AF", ["1>0", "1>2", "2>1"]],
  ["weighted.apx", "designer", "WQBAF", ["1>0"]],
  ["weighted.json", "json", "WQBAF", ["1>0"]],
])("%s is detected without its name, with a BOM and any line ends", async (name, format, type, attacks) => {
  const framework = await read(fixture(name), name);
  expect([frameworkType(framework), pairs(framework)]).toEqual([type, attacks]);
  for (const end of ["\r\n", "\r"]) {
    const text = `\ufeff${fixture(name).replaceAll("\n", end)}`;
    expect(await readFramework(text, "input")).toEqual({ framework, format, warnings: [] });
  }
});

test.each([
  ["a.apx", "arg(a,2). arg(b-c).\natt(a,z). what.\n", ["1:7", "1:15", "2:7", "2:11"]],
  ["a.apx", "arg(a)\natt(a).", ["1:7", "2:1"]],
  ["a.tgf", "a\n#\na z\na\na a a", ["3:3", "4:2", "5:5"]],
  ["a.tgf", "a\nb\n", ["2:2"]],
  ["a.af", "p af 2\n0 3\n", ["2:1", "2:3"]],
  ["a.af", "p af many\n", ["1:6"]],
  [
    "a.yaml",
    "arguments:\n  a: {step: x, anchor: left}\n  a2:\n  a2:\nattacks:\n  z: a\n",
    ["2:13", "2:24", "4:3", "6:3"],
  ],
  ["a.yaml", "exhibit: a\n  b: c\narguments:\n", ["3:1"]],
  ["a.json", '{\n "graph": nope}', ["2:12"]],
  ["a.json", '{\n "description": "arg(a"}', ["2:17"]],
  ["a.json", '{"graph":\n{"nodes":[{"id":"a","weight":3}]}}', ["2:30"]],
  ["notes", "hello", ["1:1"]],
])("every error of %s %j has a line and column", async (file, text, places) => {
  const errors = await read(text, file).then(() => [], diagnosticsOf);
  expect(errors.map(({ at }) => [at?.line, at?.column].join(":"))).toEqual(places);
});

test("YAML keeps ids and the exhibit as typed, and reads pairs and both spellings of some", async () => {
  const text = `exhibit:\n  Bug #4: open\n    # more\narguments:\n  10:\n  2:\n  1.0:\n  no:\nattacks: [[1.0, 10]]
decisions:\n  Q: {criterion: 2, quantifier: at least one}\n  Skipped:\n`;
  expect(await read(text, "a.yml")).toEqual({
    exhibit: "Bug #4: open\n  # more",
    arguments: [{ id: "10" }, { id: "2" }, { id: "1.0" }, { id: "no" }],
    attacks: [{ from: 2, to: 0 }],
    supports: [],
    decisions: [{ question: "Q", criterion: "2", quantifier: "some", semantics: "preferred" }],
  });
});

test("statements come in any order, and a repeat updates the weight", async () => {
  expect(
    await read("att(A,a,0.1). support(A,a,.3). arg(A). arg(a). att(A,a,0.2). arg(A,1). % arg(c).", "a.apx"),
  ).toEqual({
    arguments: [{ id: "A", weight: 1 }, { id: "a" }],
    attacks: [{ from: 0, to: 1, weight: 0.2 }],
    supports: [{ from: 0, to: 1, weight: 0.3 }],
  });
});

test("a project keeps notes and positions, and needs no description", async () => {
  const framework = await read(fixture("weighted.json"), "a.json");
  expect(framework.arguments[0]).toEqual({
    id: "ship",
    weight: 0.5,
    note: "Release this week",
    position: { x: 200, y: 50 },
  });
  expect(await read(fixture("weighted.json").replace(/,\s*"description": "arg.*/, ""), "a.json")).toEqual(framework);
});

test("a conversion lists what it loses and keeps names apart", async () => {
  const framework = await read("arguments:\n  a-b: {summary: x}\n  a_b:\nattacks: {a-b: a_b}", "a.yaml");
  expect(await writeFramework(framework, "apx")).toEqual({
    text: "arg(a_b_2).\narg(a_b).\natt(a_b_2,a_b).\n",
    lost: ["1 summary", '1 name ("a-b" is now a_b_2)'],
  });
  const { lost } = await writeFramework(await read(fixture("weighted.apx"), "a.apx"), "tgf");
  expect(lost).toEqual(["1 support", "2 argument weights", "1 attack weight"]);
});

test.each(FORMATS)("%s gives back what was written, or says what it lost", async (format) => {
  const text = fc.oneof(
    fc.string({ minLength: 1 }),
    fc.constantFrom("null", "~", "<<", "1.0", "#", "a\n  # b", " a\n", "p", "__proto__", "é"),
  );
  const weight = fc.integer({ min: 0, max: 1e9 }).map((n) => n / 1e9);
  const extras = {
    yaml: { summary: text, details: fc.array(text), step: fc.integer(), sets: text.map((name) => [name]) },
    json: { weight, note: text, position: fc.record({ x: fc.integer(), y: fc.integer() }) },
    designer: { weight },
    apx: {},
    tgf: {},
    i23: {},
  }[format];
  const argument = fc.record({ id: text, ...extras }, { requiredKeys: ["id"] });
  const frameworks = fc.uniqueArray(argument, { minLength: 1, selector: ({ id }) => id }).chain((declared) => {
    const end = fc.nat(declared.length - 1);
    const edge = fc.record(
      { from: end, to: end, ...("weight" in extras && { weight }) },
      { requiredKeys: ["from", "to"] },
    );
    const edges = fc
      .uniqueArray(edge, { selector: ({ from, to }) => `${from}>${to}` })
      .map((list) => list.sort((a, b) => a.from - b.from));
    return fc.record({
      arguments: fc.constant(declared),
      attacks: edges,
      supports: "weight" in extras ? edges : fc.constant([]),
      ...(format === "yaml" && { exhibit: text }),
    });
  });
  const property = fc.asyncProperty(frameworks, async (generated) => {
    const framework = generated as Framework;
    const { text: written, lost } = await writeFramework(framework, format);
    const back = (await readFramework(written, "input", format)).framework;
    const renamed = framework.arguments.map((one, index) => ({ ...one, id: back.arguments[index]?.id }));
    expect(back).toEqual(lost.length === 0 ? framework : { ...framework, arguments: renamed });
  });
  await fc.assert(property, { seed: 9, numRuns: 60 });
});

describeCorpus("the corpus", () => {
  interface Entry {
    arguments?: number | string[];
    attacks?: number;
    type?: string;
    views?: { arguments: string[]; attacks: unknown[] }[];
  }
  const load = (path: string) => readFileSync(corpusPath("argumentation", path), "utf8");

  test.each(["frameworks", "argblazer", "bipolar", "gradual"])("%s have their counts and types", async (group) => {
    const entries = Object.entries(
      (JSON.parse(load("expected.json")) as Record<string, Record<string, Entry>>)[group] ?? {},
    );
    expect(entries.length).toBeGreaterThan(0);
    for (const [path, { arguments: declared, attacks, type = "AF", views }] of entries) {
      const framework = await read(load(path), path);
      const ids = framework.arguments.map(({ id }) => id);
      expect([path, frameworkType(framework)]).toEqual([path, type]);
      if (typeof declared === "number")
        expect([path, ids.length, framework.attacks.length]).toEqual([path, declared, attacks]);
      else if (declared) expect(ids).toEqual(declared);
      if (views) {
        expect(views.map((view) => view.arguments)).toContainEqual(ids);
        expect(framework.attacks).toHaveLength(Math.max(...views.map((view) => view.attacks.length)));
      }
    }
  });

  test("the Designer's project holds the same framework as its text", async () => {
    const { text } = await writeFramework(await read(load("designer/readme-project.json"), "a.json"), "designer");
    expect(await read(text, "a.apx")).toEqual(await read(load("designer/readme-qbaf.apx"), "a.apx"));
  });
});
