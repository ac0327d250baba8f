import { placeOfKey } from "../../../core/model/key-place.ts";
import { canonicalJson, termsOf } from "../../../core/model/terms.ts";
import { staleTerms, termsContext } from "../../terms.ts";
import { inEachItem, type Rule } from "../rule.ts";

export const changedTerms: Rule = {
  summary: "Under strict, what moves an item's score is not as it was reviewed",
  severity: "error",
  needs: "strict",
  check(linted) {
    const { project, items, strict } = linted;
    const stale = new Set(staleTerms(project, items, strict));
    if (stale.size === 0) return [];
    const context = termsContext(project, items);
    return inEachItem(
      linted,
      (item) =>
        stale.has(item.name) && {
          message: `the terms of ${item.name} (its score, evidence, children and the like) are not reviewed`,
          nextStep: `${project.settings.strict ? "" : "restore strict in surety.yaml, then "}run: surety review ${item.name}`,
          at: placeOfKey(item, "score", "evidence", "completeness"),
          identity: canonicalJson(termsOf(item, context)),
        },
    );
  },
};
