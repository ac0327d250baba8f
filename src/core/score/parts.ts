import type { Link } from "../model/graph.ts";
import { judgementValue, type Combine, type Item } from "../model/item.ts";
import { COMBINE_RULES, weightOf } from "./combine.ts";
import { defeaterFactor, defeatersAgainst } from "./defeaters.ts";
import { leafValue } from "./leaf.ts";
import type { DefeaterState, ScoreInput, Scores } from "./types.ts";

export interface ChildPart {
  readonly link: Link;
  readonly sound: boolean;
  readonly weight: number;
  /** What the link carries: the child's score, or 0 if it is suspect. */
  readonly value: number;
}

export interface DefeaterPart {
  readonly name: string;
  readonly state: DefeaterState;
  readonly strength: number;
  /** How well it is answered. */
  readonly score: number;
  readonly factor: number;
}

/** Unless it is unreviewed or waived (0) or assumed, the score is `base` × `completeness` × each defeater's `factor`. */
export interface Parts {
  readonly reviewed: boolean;
  readonly waived: boolean;
  readonly assumed: boolean;
  readonly combine: Combine;
  /** None for a leaf. */
  readonly children: readonly ChildPart[];
  /** Only a leaf's. */
  readonly experts: number | undefined;
  readonly validators: number | undefined;
  /** The children combined; or experts × validators, but 0 for a leaf with no evidence that counts. */
  readonly base: number;
  readonly completeness: number;
  readonly defeaters: readonly DefeaterPart[];
}

/** The sum behind one item's score. Undefined for prose or an unknown name. */
export function partsOf(input: ScoreInput, scores: Scores, name: string): Parts | undefined {
  const item = input.items.get(name);
  return item?.normative ? partsOfItem(input, scores, item) : undefined;
}

export function partsOfItem(input: ScoreInput, scores: Scores, item: Item): Parts {
  const { graph, items, reviews } = input;
  const { name } = item;
  const combine = item.combine ?? input.combine;
  const rule = COMBINE_RULES[combine];
  let sofar = rule.start;
  let total = 0;
  const children = graph.linksFrom(name).map((link): ChildPart => {
    const sound = reviews.isSound(link);
    const weight = weightOf(link);
    const value = sound ? (scores.get(link.child)?.score ?? 0) : 0;
    sofar = rule.add(sofar, value, weight);
    total += weight;
    return { link, sound, weight, value };
  });
  const isLeaf = children.length === 0;
  const validated = isLeaf ? input.validated.get(name) : undefined;
  return {
    reviewed: reviews.isReviewed(name),
    waived: item.waived !== undefined,
    assumed: input.assume?.has(name) ?? false,
    combine,
    children,
    experts: isLeaf ? judgementValue(item.score) : undefined,
    validators: validated?.score,
    base: isLeaf ? leafValue(item, validated).score : rule.end(sofar, total),
    completeness: judgementValue(item.completeness) ?? 1,
    defeaters: (defeatersAgainst(items).get(name) ?? []).map((defeater) => {
      const { score = 0, state = "open" } = scores.get(defeater.name) ?? {};
      const { strength = 1 } = defeater;
      return { name: defeater.name, state, strength, score, factor: defeaterFactor(defeater, score) };
    }),
  };
}
