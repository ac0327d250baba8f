import type { Reviews } from "../../core/model/reviews.ts";

/** What awaits review, in graph order. The keys are those of trudag's dump. */
export interface Findings {
  readonly unreviewed_items: string[];
  readonly suspect_links: { parent: string; child: string }[];
}

export function awaitingReview(reviews: Reviews): Findings {
  return {
    unreviewed_items: reviews.unreviewedItems(),
    suspect_links: reviews.suspectLinks().map(({ parent, child }) => ({ parent, child })),
  };
}
