import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { decide } from "../../../src/notations/argumentation/decisions.ts";
import { parseConstraints, satisfies } from "../../../src/notations/argumentation/filter.ts";
import { readFramework } from "../../../src/notations/argumentation/formats/index.ts";
import type { Label, Semantics } from "../../../src/notations/argumentation/framework.ts";
import { computeStrengths } from "../../../src/notations/argumentation/gradual/index.ts";
import { distinctSteps, ranksOf, viewOf } from "../../../src/notations/argumentation/view.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { errorPlaces, extensions, idsOf, make, reasonerOf } from "./small-frameworks.ts";

interface Expected {
  argblazer: Record<
    string,
    {
      views: {
        step: number | null;
        sets: string[] | null;
        arguments: string[];
        attacks: string[][];
        extensions: Record<string, string[][]>;
        decisions?: Record<string, boolean>;
        rankTop?: Record<string, number>;
        rankBottom?: Record<string, number>;
      }[];
    }
  >;
  filters: {
    labelings: Record<string, string[][]>;
    cases: { labelings: string; constraints: string[]; expected: number[] | string }[];
  };
  gradual: Record<
    string,
    { arguments: string[]; runs: { sem: string; params?: string; gamma?: number; expected: number[] | string }[] }
  >;
}

describeCorpus("the argumentation corpus", () => {
  const text = (file: string) => readFileSync(corpusPath("argumentation", file), "utf8");
  const corpus = () => JSON.parse(text("expected.json")) as Expected;

  test("ArgBlazer's views", async () => {
    for (const [file, { views }] of Object.entries(corpus().argblazer)) {
      const { framework } = await readFramework(text(file), file);
      expect(distinctSteps(framework)).toEqual(views.filter(({ sets }) => !sets).map(({ step }) => step));
      expect(views).not.toEqual([]);
      for (const expected of views) {
        const filter = { step: expected.step ?? undefined, sets: expected.sets ?? undefined };
        const view = viewOf(framework, filter);
        const ids = idsOf(view);
        expect(ids).toEqual(expected.arguments);
        expect(view.attacks.map(({ from, to }) => [ids[from], ids[to]]).sort()).toEqual(expected.attacks.sort());
        for (const [semantics, sets] of Object.entries(expected.extensions)) {
          expect(await extensions(view, semantics as Semantics)).toEqual(sets);
        }
        const answers: Record<string, boolean> = {};
        const reasoner = reasonerOf(view);
        for (const decision of view.decisions ?? [])
          answers[decision.question] = (await decide(decision, view, reasoner)).answer;
        expect(answers).toEqual(expected.decisions ?? {});
        for (const [direction, ranks] of [
          ["top", expected.rankTop],
          ["bottom", expected.rankBottom],
        ] as const) {
          if (!ranks) continue;
          expect([file, filter, direction, ranksOf(framework, direction, filter)]).toEqual([
            file,
            filter,
            direction,
            ids.map((id) => ranks[id]),
          ]);
        }
      }
    }
  });

  test("filters", () => {
    const { labelings, cases } = corpus().filters;
    for (const { labelings: name, constraints, expected } of cases) {
      if (expected === "syntax-error") {
        expect(errorPlaces(() => parseConstraints(constraints))).toHaveLength(1);
        continue;
      }
      const rows = labelings[name] ?? [];
      const framework = { ...make(""), arguments: (rows[0] ?? []).map((token) => ({ id: token.slice(3, -1) })) };
      const keeps = satisfies(framework, parseConstraints(constraints));
      expect(rows.flatMap((row, at) => (keeps(row.map((token) => token.slice(0, 2) as Label)) ? [at] : []))).toEqual(
        expected,
      );
    }
  });

  test("gradual semantics", async () => {
    for (const [file, { arguments: ids, runs }] of Object.entries(corpus().gradual)) {
      const { framework } = await readFramework(text(file), file);
      expect(idsOf(framework)).toEqual(ids);
      expect(runs).not.toEqual([]);
      for (const { sem, params, gamma, expected } of runs) {
        const result = computeStrengths(framework, { semantics: sem, aggregation: params, gamma });
        const close = typeof expected === "string" ? expected : expected.map((value) => expect.closeTo(value, 6));
        expect([file, sem, result.converged ? result.strengths : "no-convergence"]).toEqual([file, sem, close]);
      }
    }
  });
});
