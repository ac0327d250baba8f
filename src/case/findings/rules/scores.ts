import { placeOfKey } from "../../../core/model/item.ts";
import type { Case } from "../../case.ts";
import { raisingEdits } from "../../compare/raises.ts";
import { scoringFaults, unusedScore } from "../../scores.ts";
import { inEachItem, type Finding, type Rule } from "../rule.ts";
import { staleScores } from "../score-age.ts";

export const unscorable: Rule = {
  summary: "A weight, bounds or a defeater that keeps the case from being scored",
  severity: "error",
  check: scoringFaults,
};

export const scoreOnClaim: Rule = {
  summary: "A claim with children has a score or validator of its own, which is not used",
  severity: "warning",
  check: (open) => unusedScores(open, "score-on-claim", "score", "evidence"),
};

export const scoreWithoutEvidence: Rule = {
  summary: "An expert's score rests on no reference and no validator",
  severity: "warning",
  check: (open) => unusedScores(open, "score-without-evidence", "score"),
};

export const raisedScore: Rule = {
  summary: "An edit since the merge base raises a score without voiding a review",
  severity: "warning",
  needs: "base",
  check(open, baseline) {
    const { items } = open;
    // A broken item may be a defeater, which would seem to have gone.
    if (!baseline?.base || open.faults.length > 0) return [];
    return raisingEdits(baseline.base, open).map(({ item: name, key, edit, certain }) => {
      const item = items.get(name);
      return {
        message: `an edit ${certain ? "raises" : "may raise"} the score of ${name} without voiding its review: ${edit}`,
        nextStep: "have whoever answers for this claim approve the change",
        at: item && placeOfKey(item, key),
        item: name,
      };
    });
  },
};

export const staleScore: Rule = {
  summary: "An expert's score is older than the last change to what it scores",
  severity: "warning",
  check: staleScores,
};

/** Each is placed at the first of these keys. */
function unusedScores(open: Case, code: string, ...keys: string[]): Finding[] {
  return inEachItem(open, (item) => {
    const found = unusedScore(item, open.project.graph, true);
    return found?.code === code && { ...found, at: placeOfKey(item, ...keys) };
  });
}
