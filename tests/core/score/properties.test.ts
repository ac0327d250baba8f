import { describe, expect, test } from "@jest/globals";
import { COMBINES } from "../../../src/core/model/item.ts";
import { partsOf } from "../../../src/core/score/parts.ts";
import { computeScores, type ItemScore } from "../../../src/core/score/score.ts";
import { inputOf, leaf, naive, naiveStanding, near, type Spec } from "./naive.ts";
import { randomCases, unevenCases } from "./random.ts";

const SIDES = ["low", "score", "high"] as const;

/** Each way to cast doubt on one item, with the case that results. */
function doubtsAbout(specs: Spec[], index: number): [string, Spec[]][] {
  const spec = specs[index]!;
  const changed = (change: Partial<Spec>) => specs.with(index, { ...spec, ...change });
  const keyed = (keys: Spec["keys"]) => changed({ keys: { ...spec.keys, ...keys } });
  const defeated = (score: number, keys: Spec["keys"]) => [...specs, leaf(score, { defeats: [`${index}`], ...keys })];
  return [
    ["a void review", changed({ unreviewed: true })],
    ["a failed validator", changed({ validated: { score: 0 } })],
    ["lost references", keyed({ references: [] })],
    ["a waiver", keyed({ waived: "Not met." })],
    ["a confirmation", keyed({ confirmed: true })],
    ["an open defeater", defeated(0.3, {})],
    ["an answered defeater", defeated(0.95, { strength: 0.7 })],
    ["an accepted defeater", defeated(0, { strength: 0.01, accepted: "Rare." })],
    ...(spec.links ?? []).map((link, at, links): [string, Spec[]] => [
      "a suspect link",
      changed({ links: links.with(at, { ...link, suspect: true }) }),
    ]),
  ];
}

describe.each(COMBINES)("with %s as the default", (rule) => {
  test.each([false, true])("all values are the formulas', and in range (order reversed: %s)", (reversed) => {
    for (const specs of randomCases()) {
      const scores = [...computeScores(inputOf(specs, rule, reversed))];
      for (const side of SIDES) {
        const value = naive(specs, rule, side);
        for (const [name, got] of scores) near(got[side], value(+name), specs, `${side} of ${name}`);
      }
      const standingOf = naiveStanding(specs, rule);
      expect(scores.filter(([, s]) => !(s.low >= 0 && s.low <= s.score && s.score <= s.high && s.high <= 1))).toEqual(
        [],
      );
      expect(scores.map(([, { state, standing }]) => ({ state, standing }))).toEqual(
        scores.map(([name]) => standingOf(+name)),
      );
    }
  });

  test("doubt never raises a score or a bound", () => {
    const lowered = new Map<string, number>();
    const rank = ({ standing }: ItemScore) => ["upheld", "unsupported", "in doubt", "defeated"].indexOf(standing);
    for (const specs of [...randomCases().slice(0, 8), ...unevenCases()]) {
      const before = computeScores(inputOf(specs, rule));
      for (const [doubt, doubted] of [...specs.keys()].flatMap((index) => doubtsAbout(specs, index))) {
        const after = computeScores(inputOf(doubted, rule));
        for (const [name, was] of before) {
          const now = after.get(name)!;
          if (!SIDES.every((side) => now[side] <= was[side]) || rank(now) < rank(was))
            throw new Error(`${doubt} raises ${name} from ${JSON.stringify(specs)} to ${JSON.stringify(doubted)}`);
          if (now.score < was.score) lowered.set(doubt, (lowered.get(doubt) ?? 0) + 1);
        }
      }
    }
    // Each kind of doubt must have had something to lower.
    expect([...lowered.values()].filter((count) => count >= 5)).toHaveLength(9);
  });

  test("the parts multiply to the score, and a what-if is the formulas' answer", () => {
    let aboveZero = 0;
    for (const specs of randomCases()) {
      const input = inputOf(specs, rule);
      const { reviewed, waived, base, completeness, defeaters } = partsOf(input, computeScores(input), "0")!;
      const whole = defeaters.reduce(
        (sofar, { factor }) => sofar * factor,
        reviewed && !waived ? base * completeness : 0,
      );
      near(whole, naive(specs, rule)(0), specs, "the parts");
      if (whole > 0) aboveZero++;
      const supposed = computeScores({ ...input, assume: new Map([["4", 0.75]]) }).get("0")!.score;
      near(supposed, naive(specs, rule, "score", { 4: 0.75 - naive(specs, rule)(4) })(0), specs, "the what-if");
    }
    expect(aboveZero).toBeGreaterThan(5);
  });
});
