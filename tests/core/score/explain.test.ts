import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { Graph, type Link } from "../../../src/core/model/graph.ts";
import { COMBINES, type Item } from "../../../src/core/model/item.ts";
import { explain } from "../../../src/core/score/explain/explain.ts";
import { computeScores } from "../../../src/core/score/score.ts";
import type { ScoreInput } from "../../../src/core/score/types.ts";
import { explanationText } from "../../../src/operations/explain/text.ts";
import { cites, reviewedCase } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo } from "../../support/repo.ts";

type Spec = Partial<Item> & { unreviewed?: boolean };
interface Edge {
  parent: number;
  child: number;
  suspect?: boolean;
  weight?: number;
}

function caseOf(specs: Spec[], edges: Edge[]): ScoreInput {
  const common = {
    path: "",
    text: "",
    frontmatter: "",
    frontmatterLine: 1,
    textLine: 4,
    otherKeys: {},
    normative: true,
    evidence: [],
  };
  const items = new Map<string, Item & Spec>(
    specs.map((spec, at) => [`N${at}`, { ...common, name: `N${at}`, references: [{ type: "file" }], ...spec }]),
  );
  const links = edges.map(({ parent, child, suspect, weight = 1 }) => {
    return { parent: `N${parent}`, child: `N${child}`, line: suspect ? 0 : 1, attributes: { weight: `${weight}` } };
  });
  const nodes = [...items.keys()].map((name) => ({ name, attributes: {}, line: 1 }));
  const reviews = { isReviewed: (name: string) => !items.get(name)?.unreviewed, isSound: ({ line }: Link) => line > 0 };
  const graph = new Graph(nodes, links);
  return { graph, graphPath: "g", items, reviews, validated: new Map(), combine: "mean", answered: 0.9 };
}

const explainTop = (input: ScoreInput, depth?: number) => explain(input, computeScores(input), "N0", { depth });
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const printedParts = (text: string) => [...text.matchAll(/^ {2}(\d\.\d{6}) {2}[a-z ]+:/gm)].map(([, n]) => Number(n));

const rarely = fc.constantFrom(false, false, false, false, false, true);
const index = fc.nat(7);
const spec = fc.record({
  score: fc.constantFrom(undefined, 0, 1 / 3, 0.8, 0.8, 0.95, 1),
  completeness: fc.constantFrom(undefined, undefined, 0.7),
  combine: fc.constantFrom(...COMBINES),
  unreviewed: rarely,
  doubt: fc.record({ is: rarely, of: index, confirmed: rarely, strength: fc.constantFrom(0.4, 1) }),
});
const edge = fc.record({ parent: index, child: index, suspect: rarely, weight: fc.constantFrom(1, 1, 3) });
const cases = fc
  .tuple(
    fc.array(spec, { minLength: 8, maxLength: 8 }),
    fc.uniqueArray(edge, { minLength: 12, maxLength: 30, selector: ({ parent, child }) => `${parent} ${child}` }),
  )
  .map(([specs, edges]) => ({
    specs: specs.map(({ doubt: { is, of, ...keys }, ...rest }, at): Spec => {
      return is && at > 0 ? { ...rest, ...keys, defeats: [`N${of % at}`] } : rest;
    }),
    edges: edges.filter(({ parent, child }) => parent < child),
  }));

describe("on random cases", () => {
  test("the score and the five parts add up to 1, also as printed", () => {
    const property = fc.property(cases, rarely, ({ specs, edges }, assumes) => {
      const explained = explainTop({ ...caseOf(specs, edges), assume: new Map(assumes ? [["N3", 0.6]] : []) });
      const parts = Object.values(explained.missing);
      expect(Math.min(...parts)).toBeGreaterThanOrEqual(0);
      expect(explained.score + sum(parts)).toBeCloseTo(1, 12);
      const printed = printedParts(explanationText(explained).join("\n"));
      expect(Number(explained.score.toFixed(6)) + sum(printed)).toBeCloseTo(1, 9);
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });

  test("the actions are the best five of all edits, each made and scored afresh", () => {
    const property = fc.property(cases, ({ specs, edges }) => {
      const { score, actions } = explainTop(caseOf(specs, edges));
      const gains: number[] = [];
      const attempt = (at: number, keys: Spec, mends: (edge: Edge) => boolean = () => false) => {
        const links = edges.map((one) => (mends(one) ? { ...one, suspect: false } : one));
        gains.push(computeScores(caseOf(specs.with(at, { ...specs[at], ...keys }), links)).get("N0")!.score - score);
      };
      const reviewed = (at: number) => !specs[at]!.unreviewed;
      specs.forEach((item, at) => {
        const isLeaf = edges.every(({ parent }) => parent !== at);
        const own = ({ parent, child }: Edge) =>
          (parent === at && reviewed(child)) || (child === at && reviewed(parent));
        if (item.confirmed) attempt(at, { confirmed: undefined, defeats: undefined });
        if (isLeaf && item.score === undefined) attempt(at, { score: 1, unreviewed: false }, own);
        else if (item.unreviewed) attempt(at, { unreviewed: false }, own);
        else for (const keys of [{ score: 1 }, { completeness: 1 }]) attempt(at, keys);
      });
      for (const one of edges) if (reviewed(one.parent) && reviewed(one.child)) attempt(0, {}, (e) => e === one);
      const best = gains.filter((gain) => gain > 1e-12).sort((a, b) => b - a);
      expect(actions.map(({ gain }) => gain)).toEqual(best.slice(0, 5).map((gain) => expect.closeTo(gain, 10)));
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });
});

test("each cause gets its own points", () => {
  const specs = [{ completeness: 0.5 }, { score: 0.8 }, {}, { score: 1, unreviewed: true }, { score: 1 }];
  const edges = [1, 2, 3, 4].map((child) => ({ parent: 0, child }));
  const { score, missing } = explainTop(caseOf([...specs, { defeats: ["N0"], strength: 0.2 }], edges));
  // The mean is 0.45; completeness halves it; the defeater takes a fifth of the rest.
  expect([score, ...Object.values(missing)]).toEqual(
    [0.18, 0.25, 0.25, 0.05, 0.225, 0.045].map((n) => expect.closeTo(n, 12)),
  );
});

test("a chain 50,000 deep is explained to its end", () => {
  const specs = Array.from({ length: 50_000 }, () => ({ score: 0.75 }));
  const edges = specs.slice(1).map((_, parent) => ({ parent, child: parent + 1 }));
  const explained = explainTop(caseOf(specs, edges), 50_000);
  expect(explained.actions).toMatchObject([{ kind: "strengthen", id: "N49999", gain: 0.25 }]);
  expect(explanationText(explained).join("\n")).toContain("[49999] N49999 0.75 = experts 0.75");
}, 30_000);

test("the command shows the sum, answers what-ifs, refuses bad ones and writes nothing", async () => {
  const repo = await reviewedCase(
    { "PUMP-SAFE": "completeness: 0.9", "PUMP-STOPS": `score: 0.9\n${cites("log")}`, "PUMP-ALARM": "" },
    ["PUMP-SAFE -> PUMP-STOPS", "PUMP-SAFE -> PUMP-ALARM"],
    { log: "ok" },
  );
  const before = repo.snapshot();
  expect((await repo.run("explain PUMP-SAFE")).stdout).toMatch(
    /PUMP-SAFE 0.405 = \((0.9 \+ 0|0 \+ 0.9)\) \/ 2 × completeness 0.9/,
  );
  const flags = "--what-if PUMP-ALARM=1 --what-if PUMP-STOPS=0.5 --sensitivity --format json";
  const json: unknown = JSON.parse((await repo.run(`explain PUMP-SAFE ${flags}`)).stdout);
  expect(v.parse(OUTPUT_SCHEMAS.explain!, json)).toMatchObject({
    score: expect.closeTo(0.675, 12),
    what_if: { actual: expect.closeTo(0.405, 12) },
    sensitivity: { items: [{ value: 0.45 }, { value: 0.45 }] },
  });
  expect((await repo.run("explain PUMP-SAFE --what-if PUMP-ALARM=2")).stderr).toContain("from 0 to 1");
  expect((await repo.run("explain PUMP-SAFE --what-if PUMP-ALRM=1")).stderr).toContain("did you mean PUMP-ALARM?");
  expect(repo.snapshot()).toEqual(before);
}, 30_000);

describeCorpus("nlohmann-json", () => {
  test("its top claim fits two screens, and its parts add up", async () => {
    const repo = await Repo.copyOf(corpusPath("tsf/nlohmann-json/project")).reviewAll();
    const { stdout } = await repo.run("explain TRUSTABLE-SOFTWARE");
    expect(stdout.split("\n").length).toBeLessThan(60);
    expect(Number(/ scores ([\d.]*\d)/.exec(stdout)?.[1]) + sum(printedParts(stdout))).toBeCloseTo(1, 9);
  }, 60_000);
});
