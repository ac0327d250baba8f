import { placeOfKey } from "../../../core/model/key-place.ts";
import type { Rule } from "../rule.ts";

export const raisedScore: Rule = {
  summary: "An edit since the merge base raises a score without voiding a review",
  severity: "warning",
  needs: "base",
  async check(linted) {
    const { base, project, items } = linted;
    if (!base) return [];
    const { raisingEdits } = await import("../../compare/raises.ts");
    const raises = raisingEdits({ project: base.project, assessment: base }, { project, assessment: linted });
    return raises.map(({ item: name, key, edit, certain }) => {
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
