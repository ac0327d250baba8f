import { summaryOf } from "../../model/item.ts";
import { inheritedDefeaters } from "../inherited.ts";
import { computeScores, NOTHING } from "../score.ts";
import { sensitivity, type Sensitivity } from "../sensitivity.ts";
import type { ScoreInput, Scores } from "../types.ts";
import { nextActions } from "./actions.ts";
import { missingPoints } from "./missing.ts";
import { sumTree } from "./tree.ts";
import type { Explanation } from "./types.ts";

export interface ExplainOptions {
  /** How many levels of the tree; by default as many as fit a screen. */
  readonly depth?: number | undefined;
  readonly sensitivity?: boolean;
}

/** `claim` is a normative item, and `scores` are those of `input`, with all that it assumes. */
export function explain(input: ScoreInput, scores: Scores, claim: string, options: ExplainOptions = {}): Explanation {
  const { score, low, high, standing } = scores.get(claim) ?? NOTHING;
  const beneath = sensitivity(input, scores, claim);
  const assumed = Array.from(input.assume ?? [], ([id, value]) => ({ id, score: value }));
  const scoreWith = (other: Partial<ScoreInput>): number =>
    computeScores({ ...input, ...other }).get(claim)?.score ?? 0;
  const pending = pendingIn(beneath);
  const inherited = inheritedDefeaters(input).filter(({ item }) => beneath.byName.get(item)?.parts.assumed === false);
  const allReviewed = { isReviewed: () => true, isSound: () => true };
  return {
    id: claim,
    statement: summaryOf(input.items.get(claim)?.text ?? ""),
    score,
    low,
    high,
    standing,
    ...(assumed.length > 0 && { what_if: { assumed, actual: scoreWith({ assume: undefined }) } }),
    ...(inherited.length > 0 && { upstream_defeaters: inherited }),
    tree: sumTree(beneath, scores, claim, options.depth),
    missing: missingPoints(beneath),
    ...nextActions(input, scores, beneath, claim),
    ...(pending.items + pending.links > 0 && { awaiting: { ...pending, score: scoreWith({ reviews: allReviewed }) } }),
    ...(options.sensitivity && { sensitivity: ranked(beneath, claim) }),
  };
}

function pendingIn(beneath: Sensitivity): { items: number; links: number } {
  const pending = { items: 0, links: 0 };
  for (const { parts } of beneath.order) {
    if (!parts.reviewed) pending.items++;
    for (const { sound } of parts.children) if (!sound) pending.links++;
  }
  return pending;
}

function ranked(beneath: Sensitivity, claim: string): Explanation["sensitivity"] {
  const items: { id: string; value: number }[] = [];
  const links: { parent: string; child: string; value: number }[] = [];
  for (const item of beneath.order) {
    const { name, parts } = item;
    if (name !== claim) items.push({ id: name, value: item.sensitivity });
    parts.children.forEach(({ link }, at) =>
      links.push({ parent: name, child: link.child, value: item.links[at] ?? 0 }),
    );
  }
  const largestFirst = (a: { value: number }, b: { value: number }): number => b.value - a.value;
  return { items: items.sort(largestFirst), links: links.sort(largestFirst) };
}
