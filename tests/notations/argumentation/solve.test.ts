import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { readFramework } from "../../../src/notations/argumentation/formats/index.ts";
import {
  SEMANTICS,
  type Framework,
  type Labelling,
  type Semantics,
} from "../../../src/notations/argumentation/framework.ts";
import { groundedLabelling } from "../../../src/notations/argumentation/solve/grounded.ts";
import { createReasoner, type Reasoner } from "../../../src/notations/argumentation/solve/index.ts";
import { OutOfTime } from "../../../src/notations/argumentation/solve/sat.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { loadSolver } from "./small-frameworks.ts";

const upTo = (length: number) => Array.from({ length }, (_, n) => n);
type Pairs = [number, number][];

function frameworkOf(size: number, attacks: Pairs, supports: Pairs = []): Framework {
  const edges = (pairs: Pairs) => [...new Map(pairs.map(([from, to]) => [`${from} ${to}`, { from, to }])).values()];
  return { arguments: upTo(size).map((n) => ({ id: `a${n}` })), attacks: edges(attacks), supports: edges(supports) };
}

async function all(reasoner: Reasoner, semantics: Semantics) {
  const found: Labelling[] = [];
  for await (const labelling of reasoner.labellings(semantics)) found.push(labelling);
  return found;
}

/** The definitions, over every subset as a bit mask, with attacks extended along the supports. */
function bruteForce({ arguments: { length }, attacks, supports }: Framework) {
  const xs = upTo(length);
  const has = (set: number, x: number) => ((set >> x) & 1) === 1;
  const union = (sets: number[]) => sets.reduce((a, b) => a | b, 0);
  const within = (a: number, b: number) => (a & ~b) === 0;
  const step = (set: number) => union(supports.filter(({ from }) => has(set, from)).map(({ to }) => 1 << to));
  const reach = (x: number) => xs.reduce((set) => set | step(set), step(1 << x));
  const gone = union(xs.filter((x) => has(reach(x), x)).map(reach));
  const live = attacks
    .filter(({ from }) => !has(gone, from))
    .map(({ from, to }) => ({ from, hits: (1 << to) | reach(to) }));
  const hit = (set: number) => gone | union(live.filter(({ from }) => has(set, from)).map(({ hits }) => hits));
  const defended = (set: number) => (2 ** length - 1) & ~hit(~hit(set));
  const range = (set: number) => set | hit(set);
  const maximal = (sets: number[], key = (set: number) => set) =>
    sets.filter((a) => !sets.some((b) => key(a) !== key(b) && within(key(a), key(b))));
  const free = upTo(2 ** length).filter((set) => (set & hit(set)) === 0);
  const admissible = free.filter((set) => within(set, defended(set)));
  const complete = free.filter((set) => set === defended(set));
  const preferred = maximal(admissible);
  const sets = {
    conflict_free: free,
    admissible,
    complete,
    grounded: complete.filter((a) => complete.every((b) => within(a, b))),
    preferred,
    stable: free.filter((set) => range(set) === 2 ** length - 1),
    semi_stable: maximal(complete, range),
    stage: maximal(free, range),
    ideal: maximal(admissible.filter((a) => preferred.every((b) => within(a, b)))),
  };
  return (semantics: Semantics) =>
    sets[semantics].map((set) => xs.map((x) => (has(set, x) ? "in" : has(hit(set), x) ? "ou" : "un")));
}

const frameworks = fc.integer({ min: 1, max: 8 }).chain((size) => {
  const pairs = (maxLength: number) =>
    fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength, size: "max" });
  return fc
    .tuple(pairs(2 * size), pairs(size), fc.oneof(pairs(0), pairs(4)))
    .map(([single, mutual, supports]) =>
      frameworkOf(size, [...single, ...mutual, ...mutual.map(([a, b]): [number, number] => [b, a])], supports),
    );
});

test.each([0, 200])(
  "every semantics agrees with brute force, asking the solver after %i dead ends",
  async (deadEndLimit) => {
    const property = fc.asyncProperty(frameworks, fc.nat(), async (framework, pick) => {
      const reasoner = createReasoner(framework, loadSolver, { deadEndLimit });
      const labellingsUnder = bruteForce(framework);
      const x = pick % framework.arguments.length;
      for (const semantics of SEMANTICS) {
        const expected = labellingsUnder(semantics);
        const some = await reasoner.credulous(semantics, x);
        const every = await reasoner.skeptical(semantics, `a${x}`);
        const isWitness = (witness: Labelling | undefined, accepted: boolean) =>
          expected.map(String).includes(String(witness)) && (witness?.[x] === "in") === accepted;
        const credulous = expected.some((labels) => labels[x] === "in");
        const skeptical = expected.every((labels) => labels[x] === "in");
        expect({
          semantics,
          labellings: (await all(reasoner, semantics)).map(String).sort(),
          count: Number(await reasoner.count(semantics)),
          answers: [some.answer, isWitness(some.witness, true), every.answer, isWitness(every.witness, false)],
        }).toEqual({
          semantics,
          labellings: expected.map(String).sort(),
          count: expected.length,
          answers: [credulous, credulous, skeptical, !skeptical],
        });
      }
    });
    await fc.assert(property, { seed: 9 + deadEndLimit, numRuns: 200 });
  },
);

test("defeat passes down a long chain of supports, with no solver", async () => {
  const framework = frameworkOf(
    50_000,
    [[0, 1]],
    upTo(49_998).map((n) => [n + 1, n + 2]),
  );
  expect(groundedLabelling(framework).lastIndexOf("in")).toBe(0);
  expect(groundedLabelling(framework).includes("un")).toBe(false);
  const reasoner = createReasoner(framework, () => Promise.reject(new Error("no solver")));
  expect(await all(reasoner, "preferred")).toHaveLength(1);
});

test("more labellings than could be listed are streamed and counted exactly", async () => {
  const reasoner = createReasoner(
    frameworkOf(
      200,
      upTo(200).map((n) => [n, n ^ 1]),
    ),
    loadSolver,
  );
  expect(String(await reasoner.count("complete"))).toBe(String(3n ** 100n));
  const first = await reasoner.labellings("stable")[Symbol.asyncIterator]().next();
  expect((first.value as Labelling).filter((label) => label === "in")).toHaveLength(100);
});

test.each(SEMANTICS.filter((name) => name !== "grounded"))(
  "running out of time is no answer under %s",
  async (semantics) => {
    const reasoner = createReasoner(
      frameworkOf(2, [
        [0, 1],
        [1, 0],
      ]),
      loadSolver,
      { deadline: () => true },
    );
    await expect(reasoner.credulous(semantics, 0)).rejects.toThrow(OutOfTime);
    await expect(reasoner.skeptical(semantics, 0)).rejects.toThrow(OutOfTime);
    await expect(reasoner.count(semantics)).rejects.toThrow(OutOfTime);
    await expect(all(reasoner, semantics)).rejects.toThrow(OutOfTime);
  },
);

test("a solver stopped in mid-search does not say unsatisfiable", async () => {
  let polls = 0;
  const sat = (await loadSolver())(13 * 12, () => ++polls > 3);
  const sits = (pigeon: number, hole: number) => pigeon * 12 + hole + 1;
  for (const pigeon of upTo(13)) {
    sat.add(upTo(12).map((hole) => sits(pigeon, hole)));
    for (const other of upTo(pigeon)) for (const hole of upTo(12)) sat.add([-sits(pigeon, hole), -sits(other, hole)]);
  }
  expect(() => sat.solve([])).toThrow(OutOfTime);
});

interface Expected {
  frameworks: Record<
    string,
    {
      semantics: Record<
        string,
        { count: number; extensions?: string[][]; sha256?: string; credulous?: string[]; skeptical?: string[] }
      >;
    }
  >;
  bipolar: Record<string, { expected: Record<string, string[]> }>;
}

describeCorpus("the argumentation corpus", () => {
  const read = (path: string) => readFileSync(corpusPath("argumentation", path), "utf8");
  const present = existsSync(corpusPath("argumentation/expected.json"));
  const expected = (
    present ? JSON.parse(read("expected.json")) : { frameworks: { none: {} }, bipolar: { none: {} } }
  ) as Expected;
  const open = async (path: string) => {
    const { framework } = await readFramework(read(path), path);
    return { ids: framework.arguments.map(({ id }) => id), reasoner: createReasoner(framework, loadSolver) };
  };
  const lines = (extensions: string[][]) =>
    extensions
      .map((names) => `${names.toSorted().join(",")}\n`)
      .sort()
      .join("");

  // The two hard instances are benchmarks.
  test.each(Object.entries(expected.frameworks).filter(([path]) => !/stb_428|WS_300/.test(path)))(
    "%s",
    async (path, entry) => {
      const { ids, reasoner } = await open(path);
      for (const [name, { count, extensions, sha256, credulous, skeptical }] of Object.entries(entry.semantics)) {
        const semantics = name as Semantics;
        expect([name, Number(await reasoner.count(semantics))]).toEqual([name, count]);
        if (!extensions && !sha256) continue;
        const labellings = await all(reasoner, semantics);
        const found = lines(labellings.map((labels) => ids.filter((_, x) => labels[x] === "in")));
        if (extensions) expect([name, found]).toEqual([name, lines(extensions)]);
        else expect([name, createHash("sha256").update(found).digest("hex")]).toEqual([name, sha256]);
        if (!credulous || !skeptical) continue;
        expect(ids.filter((_, x) => labellings.some((labels) => labels[x] === "in")).sort()).toEqual(
          credulous.toSorted(),
        );
        expect(ids.filter((_, x) => labellings.every((labels) => labels[x] === "in")).sort()).toEqual(
          skeptical.toSorted(),
        );
      }
    },
  );

  test.each(Object.entries(expected.bipolar))("labellings of %s", async (path, entry) => {
    const { ids, reasoner } = await open(path);
    for (const [name, labellings] of Object.entries(entry.expected)) {
      const found = (await all(reasoner, name as Semantics)).map((labels) =>
        labels.map((label, x) => `${label}(${ids[x]})`),
      );
      expect([name, lines(found)]).toEqual([name, lines(labellings.map((text) => text.split(" ")))]);
    }
  });
});
