import type { Reviews } from "../../core/model/reviews.ts";
import type { Runnable } from "../operation.ts";
import type { Awaiting, Unreviewed } from "./schema.ts";

export const unreviewedOperation: Runnable<object, Unreviewed> = {
  async run(open) {
    const { reviews, problems, onCopy } = await open.read();
    return { version: 1, ...awaitingReview(reviews), problems, ...(onCopy.length > 0 && { on_copy: onCopy }) };
  },
};

export function awaitingReview(reviews: Reviews): Awaiting {
  return {
    unreviewed_items: reviews.unreviewedItems(),
    suspect_links: reviews.suspectLinks().map(({ parent, child }) => ({ parent, child })),
  };
}
