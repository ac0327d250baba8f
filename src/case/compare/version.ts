import type { Link } from "../../core/model/graph.ts";
import type { Combine, Item } from "../../core/model/item.ts";
import { reachable } from "../../core/model/order.ts";
import { defeatersOf } from "../../core/model/terms.ts";
import { computeScores, type Scores } from "../../core/score/score.ts";
import { scoreInput } from "../score-input.ts";
import type { Side } from "./pairs.ts";

export type Value = "score" | "low";

/** Scores a side only if some claim's children changed. */
export class Version {
  readonly defeaters: ReadonlyMap<string, readonly string[]>;
  readonly answered: number;
  readonly #side: Side;
  #scores: Scores | undefined;
  #measured: Set<string> | undefined;

  constructor(side: Side) {
    this.#side = side;
    this.answered = scoreInput(side.project, side.assessment, new Map()).answered;
    this.defeaters = defeatersOf(side.assessment.items.values());
  }

  linksOf({ name }: Item): readonly Link[] {
    return this.#side.project.graph.linksFrom(name);
  }

  combineOf({ combine }: Item): Combine {
    return combine ?? this.#side.project.settings.combine ?? "mean";
  }

  scoreOf(name: string, value: Value = "score"): number {
    const { project, assessment } = this.#side;
    this.#scores ??= computeScores({ ...scoreInput(project, assessment, new Map()), lenient: true });
    return this.#scores.get(name)?.[value] ?? 0;
  }

  shareOf(link: Link, value: Value = "score"): number {
    return this.#side.assessment.reviews.isSound(link) ? this.scoreOf(link.child, value) : 0;
  }

  /** Whether its score is an unweighted mean that rests on no validator. */
  isPlain(item: Item): boolean {
    this.#measured ??= restingOnValidators(this.#side);
    const isWeighted = this.linksOf(item).some(({ attributes }) => attributes.weight !== undefined);
    return this.combineOf(item) === "mean" && !isWeighted && !this.#measured.has(item.name);
  }
}

/** The leaves that have validators, and all that they support or defend. */
export function restingOnValidators({ project: { graph }, assessment }: Side): Set<string> {
  const { items } = assessment;
  const leaves = [...items.values()].filter(
    ({ name, evidence }) => evidence.length > 0 && graph.linksFrom(name).length === 0,
  );
  return reachable(
    leaves.map(({ name }) => name),
    (name) => [...graph.parentsOf(name), ...(items.get(name)?.defeats ?? [])],
  );
}
