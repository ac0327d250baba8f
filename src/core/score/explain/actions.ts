import type { Link } from "../../model/graph.ts";
import type { Beneath, Sensitivity } from "../sensitivity.ts";
import { TOLERANCE, type ScoreInput, type Scores } from "../types.ts";
import { howTo } from "./how.ts";
import { lacksEvidence } from "./missing.ts";
import { Trials, type Change } from "./trial.ts";
import type { Action } from "./types.ts";

const MOST_ACTIONS = 5;
/** In terms summed: enough to try every action in a case of some thousand items. */
const MOST_WORK = 500_000;

interface Candidate extends Change {
  readonly kind: Action["kind"];
  readonly parent?: string;
}

interface LinkSlopes {
  readonly present: number;
  readonly steepest: number;
}

/**
 * Slopes mislead under `min`, `max` and `doubts`, so they only say what to try first. Every gain is worked out in full,
 * and an action is passed over only if its ceiling shows that it cannot make the list.
 */
export function nextActions(
  input: ScoreInput,
  scores: Scores,
  beneath: Sensitivity,
  claim: string,
): { actions: Action[]; exhaustive: boolean } {
  const present = scores.get(claim)?.score ?? 0;
  const trials = new Trials(input, scores, beneath);
  const reach = steepestSlopes(beneath);
  const ranked: { candidate: Candidate; likely: number; ceiling: number }[] = [];
  for (const item of beneath.order) {
    const { name: id, index, score, sensitivity } = item;
    for (const candidate of candidatesAt(item, input)) {
      const after = trials.scoreOf(item, candidate);
      const rise = after - score;
      let likely = rise * sensitivity;
      let ceiling = candidate.withdrawn ? 1 : rise * (reach.items[index] ?? 0);
      for (const link of candidate.links ?? []) {
        const slopes = reach.suspect.get(link);
        if (link.child !== id || !slopes) continue;
        likely += after * slopes.present;
        ceiling += after * slopes.steepest;
      }
      if (ceiling > TOLERANCE) ranked.push({ candidate, likely: candidate.withdrawn ? 1 : likely, ceiling });
    }
  }
  ranked.sort((a, b) => b.likely - a.likely || b.ceiling - a.ceiling);

  const best: { candidate: Candidate; gain: number }[] = [];
  let [tried, exhaustive] = [0, true];
  trials.work = 0;
  for (const { candidate, ceiling } of ranked) {
    const toBeat = (best[MOST_ACTIONS - 1]?.gain ?? 0) + TOLERANCE;
    if (Math.min(ceiling, 1 - present) <= toBeat) continue;
    if (tried++ >= MOST_ACTIONS && trials.work > MOST_WORK) {
      exhaustive = false;
      break;
    }
    const gain = (trials.run(candidate).get(claim) ?? 0) - present;
    if (gain <= toBeat) continue;
    best.push({ candidate, gain });
    best.sort((a, b) => b.gain - a.gain).splice(MOST_ACTIONS);
  }
  const actions = best.map(({ candidate: { kind, id, parent }, gain }) => {
    return { kind, id, parent, gain, how: howTo({ kind, id, parent }, input) };
  });
  return { actions, exhaustive };
}

function candidatesAt({ name: id, item, parts }: Beneath, { graph, reviews }: ScoreInput): Candidate[] {
  const found: Candidate[] = [];
  const { reviewed, children, base, completeness } = parts;
  if (item.confirmed) found.push({ kind: "resolve", id, withdrawn: true });
  for (const { link, sound } of reviewed ? children : []) {
    if (!sound && reviews.isReviewed(link.child))
      found.push({ kind: "review_link", id: link.child, parent: id, links: new Set([link]) });
  }
  const isBare = lacksEvidence(parts);
  if (isBare || !reviewed) {
    // As `set-item --links` does: the links whose other end is reviewed.
    const links = [...graph.linksTo(id), ...graph.linksFrom(id)].filter(
      (link) => reviews.isReviewed(link.child === id ? link.parent : link.child) && !reviews.isSound(link),
    );
    const patch = isBare ? { reviewed: true, base: 1 } : { reviewed: true };
    found.push({ kind: isBare ? "add_evidence" : "review", id, patch, links: new Set(links) });
  } else {
    if (children.length === 0 && base < 1) found.push({ kind: "strengthen", id, patch: { base: 1 } });
    if (completeness < 1) found.push({ kind: "complete", id, patch: { completeness: 1 } });
  }
  return found;
}

/** The most that the claim can rise for each point of an item or a suspect link, however large the rise. */
function steepestSlopes(beneath: Sensitivity): { items: Float64Array; suspect: Map<Link, LinkSlopes> } {
  const items = new Float64Array(beneath.order.length).fill(1, 0, 1);
  const suspect = new Map<Link, LinkSlopes>();
  const add = (item: Beneath | undefined, slope: number): void => {
    // Shared evidence can double it at every level.
    if (item) items[item.index] = Math.min(1e100, (items[item.index] ?? 0) + slope);
  };
  for (const item of beneath.order) {
    const { reviewed, waived, assumed, completeness, combine, children, defeaters } = item.parts;
    if (!reviewed || waived || assumed || children.length + defeaters.length === 0) continue;
    const own = (items[item.index] ?? 0) * completeness;
    const total = children.reduce((sum, { weight }) => sum + weight, 0);
    children.forEach(({ link, sound, weight }, at) => {
      const steepest = combine === "mean" ? (own * weight) / total : own;
      if (sound) add(item.children[at], steepest);
      else suspect.set(link, { present: item.links[at] ?? 0, steepest });
    });
    for (const defeater of defeaters) add(beneath.byName.get(defeater.name), own * defeater.strength);
  }
  return { items, suspect };
}
