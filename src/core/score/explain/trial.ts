import type { Link } from "../../model/graph.ts";
import { dependencyOrder } from "../../model/order.ts";
import { COMBINE_RULES } from "../combine.ts";
import { defeaterFactor } from "../defeaters.ts";
import type { Parts } from "../parts.ts";
import type { Beneath, Sensitivity } from "../sensitivity.ts";
import type { ScoreInput, Scores } from "../types.ts";

/** What an action does to one item. */
export interface Change {
  readonly id: string;
  readonly patch?: Partial<Pick<Parts, "reviewed" | "base" | "completeness">>;
  /** The links that become sound. Each starts or ends at the item. */
  readonly links?: ReadonlySet<Link>;
  /** It no longer counts as a defeater. */
  readonly withdrawn?: boolean;
}

/** Tries changes out. Only what lies between the changed item and the claim is summed again. */
export class Trials {
  /** How many terms were summed so far. */
  work = 0;
  readonly #input: ScoreInput;
  readonly #scores: Scores;
  readonly #beneath: Sensitivity;

  constructor(input: ScoreInput, scores: Scores, beneath: Sensitivity) {
    this.#input = input;
    this.#scores = scores;
    this.#beneath = beneath;
  }

  /** The new scores of the changed item and of all above it. */
  run(change: Change): ReadonlyMap<string, number> {
    const changed = new Map<string, number>();
    const above = (name: string): string[] =>
      [...this.#input.graph.parentsOf(name), ...(this.#input.items.get(name)?.defeats ?? [])].filter((user) =>
        this.#beneath.byName.has(user),
      );
    for (const name of dependencyOrder([change.id], above).order.reverse()) {
      const item = this.#beneath.byName.get(name);
      if (item) changed.set(name, this.scoreOf(item, change, changed));
    }
    return changed;
  }

  scoreOf({ name, parts }: Beneath, change: Change, changed?: ReadonlyMap<string, number>): number {
    const now = (item: string): number => changed?.get(item) ?? this.#scores.get(item)?.score ?? 0;
    if (parts.assumed) return now(name);
    const { children, defeaters } = parts;
    const patch = name === change.id ? change.patch : undefined;
    this.work += 1 + children.length + defeaters.length;
    if (parts.waived || !(patch?.reviewed ?? parts.reviewed)) return 0;
    const rule = COMBINE_RULES[parts.combine];
    let [sofar, total] = [rule.start, 0];
    for (const { link, sound, weight } of children) {
      sofar = rule.add(sofar, sound || change.links?.has(link) ? now(link.child) : 0, weight);
      total += weight;
    }
    let score = children.length > 0 ? rule.end(sofar, total) : (patch?.base ?? parts.base);
    score *= patch?.completeness ?? parts.completeness;
    for (const defeater of defeaters) {
      const item = this.#input.items.get(defeater.name);
      if (item && !(change.withdrawn && item.name === change.id)) score *= defeaterFactor(item, now(item.name));
    }
    return score;
  }
}
