import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Graph } from "../../../src/core/model/graph.ts";
import type { Item } from "../../../src/core/model/item.ts";
import { Reviews } from "../../../src/core/model/reviews.ts";
import { computeScores } from "../../../src/core/score/score.ts";
import { sha256 } from "../../support/cases.ts";

type Keys = Partial<Item> & { validated?: number };
type Pair = readonly [parent: number, child: number];

const CITED = { references: [{ type: "file" }] };

/** Scores of items named by position. `voided` holds "1" for an item's review, "0>1" for a link's, "edit 1" for an edit. */
function scoresOf(keys: Keys[], pairs: readonly Pair[] = [], voided: string[] = []) {
  const stored = (label: string, sha: string) => ({ attributes: { sha: voided.includes(label) ? "" : sha }, line: 1 });
  const digest = (index: number) => Buffer.from(sha256(`${index}`), "hex");
  const graph = new Graph(
    keys.map((_, index) => ({ name: `${index}`, ...stored(`${index}`, sha256(`${index}`)) })),
    pairs.map(([a, b]) => ({ parent: `${a}`, child: `${b}`, ...stored(`${a}>${b}`, sha256(digest(a), digest(b))) })),
  );
  const hashes = new Map(
    graph.names().map((name) => [name, [sha256(voided.includes(`edit ${name}`) ? "edited" : name)]]),
  );
  const items = new Map(
    keys.map((own, index) => [
      `${index}`,
      { name: `${index}`, normative: true, references: [], evidence: [], ...own } as Item,
    ]),
  );
  const validated = new Map(
    keys.flatMap(({ validated: score }, index) => (score === undefined ? [] : [[`${index}`, { score }] as const])),
  );
  const input = { graph, graphPath: "g", items, reviews: new Reviews(graph, hashes), validated };
  const scores = computeScores({ ...input, combine: "mean", answered: 0.9 });
  return Array.from(scores.values(), ({ score, origin }) => ({ score, origin }));
}

test.each<[string[], number]>([
  [[], 0.525],
  [["2"], 0.475],
  [["0>2"], 0.475],
  [["edit 2"], 0.475],
  [["edit 1"], 0.05],
  [["0"], 0],
])("with %j voided, a claim over 0.95 and 0.1 scores %d times its completeness", (voided, mean) => {
  const keys = [{ score: 1, completeness: { a: 1, b: 0.6 } }, { validated: 0.95 }, { validated: 0.1 }];
  expect(
    scoresOf(
      keys,
      [
        [0, 1],
        [0, 2],
      ],
      voided,
    )[0]!.score,
  ).toBeCloseTo(0.8 * mean, 12);
});

test("prose has no score, and lends none", () => {
  expect(scoresOf([{}, { normative: false, validated: 1 }], [[0, 1]])).toEqual([{ score: 0, origin: "Missing" }]);
});

test("voiding a review, of an item or of a link, never raises a score", () => {
  const SIZE = 7;
  const fraction = fc.nat(100).map((percent) => percent / 100);
  const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
  const judgement = maybe(fc.oneof(fraction, fc.record({ a: fraction, b: fraction })));
  const references = fc.constantFrom([], CITED.references);
  const keys = fc.record({ score: judgement, completeness: judgement, validated: maybe(fraction), references });
  const everyPair = [...Array(SIZE).keys()].flatMap((b) => [...Array(b).keys()].map((a): Pair => [a, b]));
  const reviewsOf = (pairs: Pair[]) => [
    ...[...Array(SIZE).keys()].flatMap((index) => [`${index}`, `edit ${index}`]),
    ...pairs.map((pair) => pair.join(">")),
  ];
  let lowered = 0;
  fc.assert(
    fc.property(
      fc.array(keys, { minLength: SIZE, maxLength: SIZE }),
      fc.subarray(everyPair, { maxLength: 12 }),
      fc.subarray(reviewsOf(everyPair), { maxLength: 4 }),
      (items, pairs, voided) => {
        const before = scoresOf(items, pairs, voided);
        return reviewsOf(pairs).every((review) => {
          const changes = scoresOf(items, pairs, [...voided, review]).map(
            ({ score }, index) => score - before[index]!.score,
          );
          if (changes.some((change) => change < 0)) lowered++;
          return changes.every((change) => change <= 0);
        });
      },
    ),
    { seed: 6, numRuns: 200 },
  );
  expect(lowered).toBeGreaterThan(1000);
});
