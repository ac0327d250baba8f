import { linkLabel } from "../../../core/model/graph.ts";
import { contentOf, type Rule } from "../rule.ts";

export const suspectLink: Rule = {
  summary: "A link has no review of its two ends as they are now",
  severity: "error",
  check: (linted) =>
    linted.reviews.suspectLinks().map(({ parent, child, line }) => ({
      message: `the link ${linkLabel({ parent, child })} is suspect`,
      nextStep: `run: surety review ${parent} ${child}`,
      at: { file: linted.project.graphPath, line },
      item: parent,
      identity: JSON.stringify([child, contentOf(linted, parent), contentOf(linted, child)]),
    })),
};
