// Doubt that reaches a case from the claims of another.
import { worse, type Inherited, type ScoreInput, type Standing, type UpstreamDefeater } from "./types.ts";

/** An upstream defeater, and the leaf of this case that rests on what it attacks. */
export interface InheritedDefeater extends UpstreamDefeater {
  readonly item: string;
}

/** The worst standing, and each defeater once. Empty if all are upheld and have none. */
export function joined(parts: readonly Inherited[]): Inherited {
  const standing = parts.reduce<Standing>((worst, part) => worse(worst, part.standing ?? "upheld"), "upheld");
  const all = parts.flatMap(({ defeaters = [] }) => defeaters);
  const byKey = new Map(all.map((one) => [JSON.stringify([one.module, one.via, one.name, one.state]), one]));
  return { ...(standing !== "upheld" && { standing }), ...(byKey.size > 0 && { defeaters: [...byKey.values()] }) };
}

/** Only a reviewed leaf inherits: for any other item validators do not count, whether or not they were run. */
export function inheritedBy(
  { graph, validated, references, reviews }: ScoreInput,
  name: string,
): Inherited | undefined {
  const carried = references?.get(name)?.find(({ inherited }) => inherited)?.inherited;
  const given = validated.get(name);
  if (!(carried ?? given?.standing ?? given?.defeaters)) return undefined;
  return reviews.isReviewed(name) && graph.linksFrom(name).length === 0
    ? joined([carried ?? {}, given ?? {}])
    : undefined;
}

export function inheritedDefeaters(input: ScoreInput): InheritedDefeater[] {
  return [...input.items.keys()].flatMap((item) =>
    (inheritedBy(input, item)?.defeaters ?? []).map((defeater) => ({ item, ...defeater })),
  );
}

/** A sentence without its full stop. */
export function inheritedText({ item, module, via = [], name, state, statement }: InheritedDefeater): string {
  const owner = [module, ...via].join(", and through it on ");
  const which = name === undefined ? `a defeater that is not public is ${state}` : `the defeater ${name} is ${state}`;
  const text = `${item} rests on ${owner}, where ${which}${statement ? `: "${statement}"` : ""}`;
  // Another publisher's words must not act on a terminal.
  return text.replace(/[\s\p{Cc}]+/gu, " ");
}
