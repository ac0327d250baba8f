import { judgementValue, placeOfKey } from "../../../core/model/item.ts";
import { raisingEdits } from "../../compare/raises.ts";
import { scoringFaults, unusedScore } from "../../scores.ts";
import { contentOf, inEachItem, type Rule } from "../rule.ts";
import { staleScores } from "../score-age.ts";

export const unscorable: Rule = {
  summary: "A weight, bounds or a defeater that keeps the case from being scored",
  severity: "error",
  check: scoringFaults,
};

export const scoreOnClaim: Rule = {
  summary: "A claim with children has a score or validator of its own, which is not used",
  severity: "warning",
  check: (open) =>
    inEachItem(open, (item) => {
      const found = unusedScore(item, open.project.graph, true);
      return found?.code === "score-on-claim" && { ...found, at: placeOfKey(item, "score", "evidence") };
    }),
};

export const scoreWithoutEvidence: Rule = {
  summary: "An expert's score rests on no reference and no validator",
  severity: "warning",
  check: (open) =>
    inEachItem(open, (item) => {
      const found = unusedScore(item, open.project.graph, true);
      return found?.code === "score-without-evidence" && { ...found, at: placeOfKey(item, "score") };
    }),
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
  async check(open) {
    const { project, items } = open;
    const scored = [...items.values()].filter(
      ({ name, normative, score }) =>
        normative && judgementValue(score) !== undefined && project.graph.linksFrom(name).length === 0,
    );
    if (scored.length === 0) return [];
    const stale = await staleScores(project, scored);
    return stale.map(({ item, expert, changed }) => ({
      message: `the score of ${item.name}${expert === undefined ? "" : ` by ${expert}`} is older than the last change to ${changed}`,
      nextStep: "have it scored again; if the number stands, say so in a comment on its line",
      at: placeOfKey(item, "score"),
      item: item.name,
      identity: JSON.stringify([expert, contentOf(open, item.name)]),
    }));
  },
};
