import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { corpusPath, describeCorpus } from "../../../support/corpus.ts";
import { designerClient } from "./client.ts";

interface Expected {
  frameworks: Record<string, { arguments: number; semantics: Record<string, { extensions?: string[][] }> }>;
  bipolar: Record<string, { expected: Record<string, string[]> }>;
  filters: {
    labelings: Record<string, string[][]>;
    cases: { labelings: string; constraints: string[]; expected: number[] | "syntax-error" }[];
  };
  gradual: Record<string, { arguments: string[]; runs: { sem: string; expected: number[] | "no-convergence" }[] }>;
}

const read = (path: string) => readFileSync(corpusPath("argumentation", path), "utf8");
const expected = () => JSON.parse(read("expected.json")) as Expected;

describeCorpus("the Designer's routes on the corpus", () => {
  const { post, repo } = designerClient();

  test("computeBAF", async () => {
    for (const [path, entry] of Object.entries(expected().bipolar)) {
      for (const [semantics, labellings] of Object.entries(entry.expected)) {
        const { results } = await post("computeBAF", { content: read(path), semantics });
        const sorted = (lines?: string[]) => lines?.map((line) => line.split(" ").sort().join(" ")).sort();
        expect([path, semantics, sorted(results)]).toEqual([path, semantics, sorted(labellings)]);
      }
    }
  });

  test("compute", async () => {
    let checked = 0;
    for (const [filepath, entry] of Object.entries(expected().frameworks)) {
      if (entry.arguments > 200) continue;
      repo().write({ [filepath]: read(filepath) });
      for (const semantics of ["grounded", "complete", "preferred", "stable"]) {
        const extensions = entry.semantics[semantics]?.extensions;
        if (!extensions) continue;
        const { results } = await post("compute", { filepath, semantics });
        const found = results?.map((line) => [...line.matchAll(/in\((.*?)\)/g)].map((match) => match[1]!));
        const sorted = (sets?: string[][]) => sets?.map((names) => names.sort().join()).sort();
        expect([filepath, semantics, sorted(found)]).toEqual([filepath, semantics, sorted(extensions)]);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(100);
  });

  test("filterLabelings", async () => {
    const { labelings: lists, cases } = expected().filters;
    for (const { labelings: name, constraints, expected: kept } of cases) {
      const labelings = lists[name]!;
      const { status, results } = await post("filterLabelings", { labelings, constraints });
      const answer = kept === "syntax-error" ? [400, undefined] : [200, kept.map((at) => labelings[at])];
      expect([constraints, status, results]).toEqual([constraints, ...answer]);
    }
  });

  test("computeQBAF", async () => {
    for (const [path, { arguments: names, runs }] of Object.entries(expected().gradual)) {
      for (const { expected: limit, ...run } of runs) {
        const { status, results } = await post("computeQBAF", { content: read(path), ...run });
        expect([path, run, status]).toEqual([path, run, limit === "no-convergence" ? 422 : 200]);
        if (limit === "no-convergence") continue;
        expect(results?.map((line) => /^(\w+):[01]\.(?:0|\d{0,2}[1-9])$/.exec(line)?.[1])).toEqual(names);
        const errors = limit.map((value, at) => Math.abs(Number(results![at]!.split(":")[1]) - value));
        expect(Math.max(...errors)).toBeLessThan(0.000501);
      }
    }
  });
});
