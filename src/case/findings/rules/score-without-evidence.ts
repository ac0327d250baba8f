import { placeOfKey } from "../../../core/model/key-place.ts";
import { unusedScore } from "../../score-case.ts";
import { inEachItem, type Rule } from "../rule.ts";

export const scoreWithoutEvidence: Rule = {
  summary: "An expert's score rests on no reference and no validator",
  severity: "warning",
  check: (linted) =>
    inEachItem(linted, (item) => {
      const found = unusedScore(item, linted.project.graph, true);
      return found?.code === "score-without-evidence" && { ...found, at: placeOfKey(item, "score") };
    }),
};
