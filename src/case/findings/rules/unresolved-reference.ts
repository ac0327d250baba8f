import type { Rule } from "../rule.ts";

export const unresolvedReference: Rule = {
  summary: "A reference cannot be resolved",
  severity: "error",
  // The cause is worded differently for a commit and the work tree, so it cannot identify the finding.
  check: ({ problems, items }) =>
    problems.map((fault) => ({ ...fault, identity: JSON.stringify(items.get(fault.item ?? "")?.references) })),
};
