import { placeOfKey } from "../../../core/model/key-place.ts";
import { unusedScore } from "../../score-case.ts";
import { inEachItem, type Rule } from "../rule.ts";

export const scoreOnClaim: Rule = {
  summary: "A claim with children has a score or validator of its own, which is not used",
  severity: "warning",
  check: (linted) =>
    inEachItem(linted, (item) => {
      const found = unusedScore(item, linted.project.graph, true);
      return found?.code === "score-on-claim" && { ...found, at: placeOfKey(item, "score", "evidence") };
    }),
};
