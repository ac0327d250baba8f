import { contentOf, inEachItem, type Rule } from "../rule.ts";

export const unreviewedItem: Rule = {
  summary: "An item has no review of its present text and references",
  severity: "error",
  check: (linted) =>
    inEachItem(
      linted,
      ({ name }) =>
        !linted.reviews.isReviewed(name) && {
          message: `${name} is not reviewed`,
          nextStep: `run: surety review ${name}`,
          identity: contentOf(linted, name),
        },
    ),
};
