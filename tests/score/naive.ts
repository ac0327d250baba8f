import fc from "fast-check";
import { Graph } from "../../src/model/graph.ts";
import { COMBINES, type Combine, type Item } from "../../src/model/item.ts";
import type { ScoreInput } from "../../src/score/types.ts";

/** An item, named by its position. It rests only on later ones. */
export interface Spec {
  keys: Partial<Item>;
  unreviewed?: boolean;
  validated?: { score: number; bounds?: [number, number] };
  links?: { to: number; weight?: number; suspect?: boolean }[];
}

export const leaf = (score: number, keys: Spec["keys"] = {}): Spec => ({ keys, validated: { score } });
export const claim = (combine: Combine, ...ends: number[]): Spec => ({
  keys: { combine },
  links: ends.map((to) => ({ to })),
});

/** `expect` is too slow for so many numbers. */
export function near(actual: number | undefined, expected: number, specs: Spec[], what: string, within = 1e-12) {
  if (!(Math.abs((actual ?? NaN) - expected) <= within))
    throw new Error(`${what} is ${actual}, not ${expected}, in ${JSON.stringify(specs)}`);
}

export function inputOf(specs: Spec[], combine: Combine = "mean", reversed = false): ScoreInput {
  const ordered = <T>(list: T[]) => (reversed ? list.toReversed() : list);
  const named = ordered(specs.map((spec, index) => ({ ...spec, name: `${index}` })));
  const links = named.flatMap(({ name, links = [] }) =>
    ordered(links).map(({ to, weight, suspect }) => ({
      parent: name,
      child: `${to}`,
      attributes: { sha: suspect ? "" : "sound", ...(weight !== undefined && { weight: `${weight}` }) },
      line: 7,
    })),
  );
  const plain = { normative: true, references: [], evidence: [], text: "", frontmatter: "", frontmatterLine: 2 };
  return {
    graph: new Graph(
      named.map(({ name }) => ({ name, attributes: {}, line: 1 })),
      links,
    ),
    graphPath: "graph.dot",
    items: new Map(named.map(({ name, keys }) => [name, { ...plain, name, path: `${name}.md`, ...keys }])),
    reviews: { isReviewed: (name) => !specs[+name]!.unreviewed, isSound: (link) => link.attributes.sha === "sound" },
    validated: new Map(named.flatMap(({ name, validated }) => (validated ? [[name, validated] as const] : []))),
    combine,
    answered: 0.9,
  };
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const doubtsOn = (specs: Spec[], index: number) =>
  [...specs.keys()].filter((other) => specs[other]!.keys.defeats?.includes(`${index}`));

/** The documented formulas, by plain recursion. `rise` adds to an item ("1") or to what a link carries ("0>1"). */
export function naive(
  specs: Spec[],
  rule: Combine,
  side: "score" | "low" | "high" = "score",
  rise: Record<string, number> = {},
) {
  const pick = (judgement: Item["score"], bounds?: readonly number[]) => {
    if (judgement === undefined) return 1;
    const all = typeof judgement === "number" ? [judgement] : Object.values(judgement);
    return side === "score" ? sum(all) / all.length : Math[side === "low" ? "min" : "max"](...(bounds ?? all));
  };
  const value = (index: number): number => {
    const { keys, unreviewed, validated, links = [] } = specs[index]!;
    const values = links.map(({ to, suspect }) => (suspect ? 0 : value(to)) + (rise[`${index}>${to}`] ?? 0));
    const weights = links.map(({ weight = 1 }) => weight);
    let result = {
      mean: sum(values.map((each, at) => each * weights[at]!)) / sum(weights),
      product: values.reduce((a, b) => a * b, 1),
      doubts: Math.max(0, sum(values) - (values.length - 1)),
      min: Math.min(...values),
      max: Math.max(...values),
    }[keys.combine ?? rule];
    if (links.length === 0) {
      const counts = validated ?? (keys.score !== undefined && keys.references?.length);
      result = counts ? pick(keys.score, keys.bounds) * pick(validated?.score, validated?.bounds) : 0;
    }
    result *= unreviewed || keys.waived ? 0 : pick(keys.completeness);
    for (const other of doubtsOn(specs, index)) {
      const { confirmed, strength = 1 } = specs[other]!.keys;
      result *= confirmed ? 0 : 1 - strength + strength * value(other);
    }
    return result + (rise[index] ?? 0);
  };
  return value;
}

export function naiveStanding(specs: Spec[], rule: Combine) {
  const value = naive(specs, rule);
  const state = (index: number) => {
    const { keys, unreviewed } = specs[index]!;
    if (!keys.defeats?.length) return undefined;
    if (keys.confirmed) return "confirmed";
    if (value(index) > 0.9 - 1e-9) return "answered";
    return keys.accepted && !unreviewed ? "accepted" : "open";
  };
  const rank = (index: number): number => {
    const { keys, links = [] } = specs[index]!;
    const states = doubtsOn(specs, index).map(state);
    const below = links.map(({ to, suspect }) => Math.max(rank(to), suspect ? 1 : 0));
    const counted = (keys.combine ?? rule) === "max" && below.length > 0 ? [Math.min(...below)] : below;
    const own = states.includes("confirmed") ? 3 : states.includes("open") ? 2 : value(index) < 1e-14 ? 1 : 0;
    return Math.max(own, ...counted);
  };
  return (index: number) => ({
    state: state(index),
    standing: ["upheld", "unsupported", "in doubt", "defeated"][rank(index)],
  });
}

const SIZE = 8;
const sometimes = <T>(value: fc.Arbitrary<T>, oneIn: number) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary: value, weight: 1 });
const yes = fc.constant(true);

function specAt(index: number, fraction: fc.Arbitrary<number>, weight: fc.Arbitrary<number>): fc.Arbitrary<Spec> {
  const judgement = fc.oneof(fraction, fc.record({ a: fraction, b: fraction }));
  const all = [...Array(SIZE).keys()];
  const link = (to: number) =>
    fc.record({ to: fc.constant(to), weight: sometimes(weight, 3), suspect: sometimes(yes, 15) });
  const later = index < SIZE - 3 ? all.slice(index + 1) : [];
  return fc.record({
    unreviewed: sometimes(yes, 20),
    validated: sometimes(
      fraction.map((score) => ({ score, bounds: [score / 2, 1] as [number, number] })),
      4,
    ),
    links: fc
      .subarray(later, { minLength: index === 0 ? 2 : 0, maxLength: Math.min(3, later.length) })
      .chain((ends) => fc.tuple(...ends.map(link))),
    keys: fc.record({
      references: fc.constantFrom([], ...Array<Item["references"]>(9).fill([{ type: "file" }])),
      score: judgement,
      bounds: sometimes(fc.constant([0, 1] as const), 6),
      completeness: sometimes(judgement, 8),
      combine: sometimes(fc.constantFrom(...COMBINES), 3),
      defeats: sometimes(fc.subarray(all.slice(0, index).map(String), { maxLength: Math.min(2, index) }), 4),
      strength: fc.constantFrom(0.25, 0.5, 1),
      accepted: sometimes(fc.constant("Rare."), 3),
      confirmed: sometimes(yes, 8),
      waived: sometimes(fc.constant("Not met."), 40),
    }),
  });
}

const caseOf = (fraction: fc.Arbitrary<number>, weight: fc.Arbitrary<number>) =>
  fc.tuple(...[...Array(SIZE).keys()].map((index) => specAt(index, fraction, weight)));

/** Few values, all exact in binary, so that ties, zeros and clamps are common. */
export const randomCase = caseOf(fc.constantFrom(0, 0.25, 0.5, 0.5, 0.5, 0.75, 0.75, 1, 1), fc.constantFrom(0.5, 2, 3));

/** Values that must be rounded, and weights from both ends of their range. */
export const unevenCase = caseOf(
  fc.integer({ min: 500, max: 997 }).map((share) => share / 997),
  fc.constantFrom(1e-12, 0.1, 1 / 3, 7, 1e12),
);
