import { failOnAny } from "../model/diagnostic.ts";
import type { Link } from "../model/graph.ts";
import type { Item } from "../model/item.ts";
import { dependencyOrder, reachable } from "../model/order.ts";
import { checkScoring } from "./check.ts";
import { COMBINE_RULES, weightOf } from "./combine.ts";
import { defeaterFactor, defeatersAgainst, defeaterState, restsOn } from "./defeaters.ts";
import { inheritedBy } from "./inherited.ts";
import { judged, leafValue } from "./leaf.ts";
import { worse, type ItemScore, type ScoreInput, type Scores, type Standing } from "./types.ts";

export type { ItemScore, ScoreInput, Scores } from "./types.ts";

type Draft = { -readonly [Key in keyof ItemScore]: ItemScore[Key] };

export const NOTHING: ItemScore = { score: 0, low: 0, high: 0, origin: "Missing", standing: "unsupported" };

/** Fails with all that `checkScoring` finds. */
export function computeScores(input: ScoreInput): Scores {
  const { graph, items } = input;
  if (!input.lenient) failOnAny(checkScoring(input));
  const scores = new Map<string, ItemScore>();
  for (const { name } of graph.nodes) if (items.get(name)?.normative) scores.set(name, NOTHING);
  return scoreInOrder(dependencyOrder(scores.keys(), restsOn(input)).order, input, scores);
}

/**
 * As `computeScores`, but it works out only these items and what rests on them. Both inputs must pass the checks, and
 * have the same graph, settings, normative items and `defeats`.
 */
export function updateScores(input: ScoreInput, before: Scores, changed: Iterable<string>): Scores {
  const { graph, items } = input;
  const above = reachable(changed, (name) => [...graph.parentsOf(name), ...(items.get(name)?.defeats ?? [])]);
  const scores = new Map(before);
  for (const name of above) if (scores.has(name)) scores.set(name, NOTHING);
  const below = restsOn(input);
  const { order } = dependencyOrder(above, (name) => below(name).filter((other) => above.has(other)));
  return scoreInOrder(order, input, scores);
}

function scoreInOrder(order: readonly string[], input: ScoreInput, scores: Map<string, ItemScore>): Scores {
  const { graph, items, reviews, assume } = input;
  const against = defeatersAgainst(items);
  const leadsToDoubt = ({ child }: Link): boolean =>
    worse(scores.get(child)?.standing ?? "upheld", "unsupported") !== "unsupported";
  for (const name of order) {
    const item = items.get(name);
    if (!item?.normative) continue;
    const links = graph.linksFrom(name);
    const isReviewed = reviews.isReviewed(name);
    // Below an unreviewed claim only a doubt can matter, to its standing.
    if (!isReviewed && against.size === 0 && !assume && !links.some(leadsToDoubt)) continue;
    const draft = links.length > 0 ? scoreClaim(item, links, input, scores) : scoreLeaf(item, input);
    const completeness = judged(item.completeness);
    if (completeness) multiply(draft, completeness.score, completeness.low, completeness.high);
    if (!isReviewed) draft.origin = "Missing";
    if (!isReviewed || item.waived !== undefined) multiply(draft, 0, 0, 0);
    if (against.size > 0) for (const defeater of against.get(name) ?? []) applyDoubt(draft, defeater, scores);
    const assumed = assume?.get(name);
    if (assumed !== undefined) {
      draft.score = draft.low = draft.high = assumed;
      draft.standing = "upheld";
    }
    if (draft.score === 0) draft.standing = worse(draft.standing, "unsupported");
    if (item.defeats?.length) draft.state = defeaterState(item, draft.score, input);
    scores.set(name, draft);
  }
  return scores;
}

function scoreLeaf(item: Item, input: ScoreInput): Draft {
  const { score, low, high, origin } = leafValue(item, input.validated.get(item.name));
  return { score, low, high, origin, standing: inheritedBy(input, item.name)?.standing ?? "upheld" };
}

/** Every child stays in the sum, so that doubt about a weak one cannot lift its parent. */
function scoreClaim(item: Item, links: readonly Link[], input: ScoreInput, scores: Scores): Draft {
  const combine = item.combine ?? input.combine;
  const rule = COMBINE_RULES[combine];
  let score = rule.start;
  let low = score;
  let high = score;
  let total = 0;
  let supported = false;
  let standing: Standing = combine === "max" ? "defeated" : "upheld";
  for (const link of links) {
    const child = scores.get(link.child) ?? NOTHING;
    const isSound = input.reviews.isSound(link);
    const carried = isSound ? child : NOTHING;
    const weight = weightOf(link);
    score = rule.add(score, carried.score, weight);
    low = rule.add(low, carried.low, weight);
    high = rule.add(high, carried.high, weight);
    total += weight;
    supported ||= carried.origin !== "Missing" || carried.score > 0;
    const stands = isSound ? child.standing : worse(child.standing, "unsupported");
    standing = combine === "max" ? better(standing, stands) : worse(standing, stands);
  }
  const origin = supported ? "Derived from supporting Statements" : "Missing";
  return { score: rule.end(score, total), low: rule.end(low, total), high: rule.end(high, total), origin, standing };
}

function applyDoubt(draft: Draft, defeater: Item, scores: Scores): void {
  const { score, low, high, state = "open" } = scores.get(defeater.name) ?? NOTHING;
  multiply(draft, defeaterFactor(defeater, score), defeaterFactor(defeater, low), defeaterFactor(defeater, high));
  if (state === "confirmed") draft.standing = "defeated";
  else if (state === "open") draft.standing = worse(draft.standing, "in doubt");
}

function multiply(draft: Draft, score: number, low: number, high: number): void {
  draft.score *= score;
  draft.low *= low;
  draft.high *= high;
}

function better(a: Standing, b: Standing): Standing {
  return worse(a, b) === a ? b : a;
}
