import { Graph } from "../../../src/core/model/graph.ts";
import type { Combine, Item } from "../../../src/core/model/item.ts";
import type { ScoreInput } from "../../../src/core/score/types.ts";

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
  const plain = {
    normative: true,
    references: [],
    evidence: [],
    text: "",
    frontmatter: "",
    frontmatterLine: 2,
    textLine: 4,
    otherKeys: {},
  };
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
  const known: number[] = [];
  const value = (index: number): number => (known[index] ??= workOut(index));
  const workOut = (index: number): number => {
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
