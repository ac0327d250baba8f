import { linkLabel } from "../../../core/model/graph.ts";
import { placeOfKey, placeOfStatement, type Item } from "../../../core/model/item.ts";
import { canonicalJson, TERM_KEYS, termsHash } from "../../../core/model/terms.ts";
import type { Case } from "../../case.ts";
import { hasStaleTerms, termsIn } from "../../terms.ts";
import { faultsOf } from "../places.ts";
import { brokenItemsNaming, contentOf, inEachItem, type Rule } from "../rule.ts";

export const unresolvedReference: Rule = {
  summary: "A reference cannot be resolved",
  severity: "error",
  // The cause is worded differently for a commit and the work tree, so it cannot identify the finding.
  check: ({ problems, items }) =>
    problems.map((fault) => ({ ...fault, identity: JSON.stringify(items.get(fault.item ?? "")?.references) })),
};

export const unreviewedItem: Rule = {
  summary: "An item has no review of its present text and references",
  severity: "error",
  check(open) {
    const lastFirst = faultsOf(open).toReversed();
    const faults = new Map(lastFirst.map(({ item, at }) => [item, at]));
    return open.reviews.unreviewedItems().map((name) => {
      const item = open.items.get(name) as Item;
      return {
        message: `${name} is not reviewed`,
        nextStep: `run: surety review ${name}`,
        // A broken item has no statement to point at.
        at: item.isBroken ? { ...faults.get(name), file: item.path, column: undefined } : placeOfStatement(item),
        item: name,
        identity: contentOf(open, name),
      };
    });
  },
};

export const suspectLink: Rule = {
  summary: "A link has no review of its two ends as they are now",
  severity: "error",
  check: (open) =>
    open.reviews.suspectLinks().map(({ parent, child, line }) => ({
      message: `the link ${linkLabel({ parent, child })} is suspect`,
      nextStep: `run: surety review ${parent} ${child}`,
      at: { file: open.project.graphPath, line },
      item: parent,
      identity: JSON.stringify([child, contentOf(open, parent), contentOf(open, child)]),
    })),
};

const isJudged = ({ score, evidence, completeness }: Item): boolean =>
  (score ?? completeness ?? evidence[0]) !== undefined;

export const changedTerms: Rule = {
  summary: "Under strict, what moves an item's score is not as it was reviewed",
  severity: "error",
  needs: "strict",
  check(open, baseline) {
    const { project } = open;
    // A change may turn `strict` on for itself, but not off.
    if (!project.settings.strict && !baseline?.gate.strict) return [];
    return inEachItem(
      open,
      (item) =>
        hasStaleTerms(open, item) &&
        !lacksOnlyBrokenDefeaters(open, item) && {
          message: `the terms of ${item.name} (its score, evidence, children and the like) are not reviewed`,
          nextStep: `${project.settings.strict ? "" : "restore strict in surety.yaml, then "}run: surety review ${item.name}`,
          at: placeOfKey(item, ...(isJudged(item) ? ["score", "evidence", "completeness"] : TERM_KEYS)),
          identity: canonicalJson(termsIn(open, item)),
        },
    );
  },
};

/** Defeaters that cannot be read are missing from their claim's terms, which nobody has changed. */
function lacksOnlyBrokenDefeaters(open: Case, item: Item): boolean {
  const broken = brokenItemsNaming(open).get(item.name);
  if (!broken) return false;
  const terms = termsIn(open, item);
  const defeaters = [...(terms.defeaters ?? []), ...broken].sort();
  return termsHash({ ...terms, defeaters }) === open.project.graph.node(item.name)?.attributes.terms;
}
