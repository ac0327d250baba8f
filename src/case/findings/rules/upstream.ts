import { placeOfKey } from "../../../core/model/item.ts";
import { inheritedDefeaters, inheritedText } from "../../../core/score/inherited.ts";
import type { UpstreamDefeater } from "../../../core/score/types.ts";
import type { Rule } from "../rule.ts";

export const confirmedUpstreamDefeater: Rule = {
  summary: "A doubt about a cited claim of another case has proved right",
  severity: "error",
  needs: "scoring",
  check: inState("confirmed", "take a release in which it is mended, or stop resting on that claim"),
};

export const openUpstreamDefeater: Rule = {
  summary: "A doubt about a cited claim of another case is neither answered nor accepted",
  severity: "warning",
  needs: "scoring",
  check: inState("open", "ask its publisher to answer it, and judge whether it bears on your product"),
};

function inState(state: UpstreamDefeater["state"], nextStep: string): Rule["check"] {
  return ({ items }, baseline) =>
    (baseline?.scoring ? inheritedDefeaters(baseline.scoring) : []).flatMap((defeater) => {
      const item = items.get(defeater.item);
      if (!item || defeater.state !== state) return [];
      return { message: inheritedText(defeater), nextStep, at: placeOfKey(item, "evidence", "score"), item: item.name };
    });
}
