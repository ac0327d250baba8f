import type { Link } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { STANDINGS, type ScoreInput, type Scores } from "../../core/score/types.ts";
import type { Argument, Edge, Framework } from "./framework.ts";

type Case = Pick<ScoreInput, "graph" | "items" | "reviews" | "combine">;

/** In its grounded labelling, the claims that are `ou` are the defeated ones, and those that are `un` are in doubt. */
export function frameworkFromCase(input: Case, scores: Scores): Framework {
  const scored = [...scores].flatMap(([name, score]) => {
    const item = input.items.get(name);
    return item ? [{ item, ...score }] : [];
  });
  // A defeater that is also a claim's child passes its standing to that claim, so it is added again, as a claim.
  const asClaims = new Set(scored.flatMap(({ item, state }) => (state ? [] : [item.name])));
  for (const name of asClaims)
    for (const child of input.graph.childrenOf(name)) if (scores.has(child)) asClaims.add(child);
  const claims = scored.filter(({ item }) => asClaims.has(item.name));
  const defeaters = scored.filter(({ state }) => state === "open" || state === "confirmed");
  const places = new Map(claims.map(({ item }, index) => [item.name, index]));
  const placesOf = (names: readonly string[] = []): number[] =>
    [...new Set(names)].flatMap((name) => places.get(name) ?? []);

  const supports = claims.flatMap(({ item }, to) =>
    placesOf(neededChildren(item, input, scores)).map((from): Edge => ({ from, to })),
  );
  const attacks = defeaters.flatMap(({ item, state }, index) => {
    const from = claims.length + index;
    // Nothing else attacks a defeater, so attacking itself leaves an open one undecided.
    return [...(state === "open" ? [from] : []), ...placesOf(item.defeats)].map((to): Edge => ({ from, to }));
  });
  const supporting = new Set(supports.map(({ from }) => from));
  const described = [
    ...claims.map(({ item, standing, state }, index): Argument => {
      let id = item.name;
      while (state && input.items.has(id)) id += "_as_claim";
      const anchor = supporting.has(index) ? {} : { anchor: "top" as const };
      return { id, summary: summaryOf(item), details: { standing }, step: 1, sets: ["claims"], ...anchor };
    }),
    ...defeaters.map(({ item, state }): Argument => ({
      id: item.name,
      summary: summaryOf(item),
      details: { state },
      step: 2,
      sets: ["defeaters"],
    })),
  ];
  return { arguments: described, attacks, supports };
}

function neededChildren(item: Item, { graph, reviews, combine }: Case, scores: Scores): string[] {
  const links = [...graph.linksFrom(item.name)];
  if ((item.combine ?? combine) !== "max") return links.map(({ child }) => child);
  const rankOf = (link: Link): number =>
    Math.max(
      STANDINGS.indexOf(scores.get(link.child)?.standing ?? "unsupported"),
      STANDINGS.indexOf(reviews.isSound(link) ? "upheld" : "unsupported"),
    );
  const [best] = links.sort((a, b) => rankOf(a) - rankOf(b));
  return best ? [best.child] : [];
}

function summaryOf({ text }: Item): string {
  return text.trim().replace(/\s+/g, " ");
}
