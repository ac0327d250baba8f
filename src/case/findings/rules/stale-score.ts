import { judgementValue } from "../../../core/model/item.ts";
import { placeOfKey } from "../../../core/model/key-place.ts";
import { contentOf, type Rule } from "../rule.ts";

export const staleScore: Rule = {
  summary: "An expert's score is older than the last change to what it scores",
  severity: "warning",
  async check(linted) {
    const { project, items } = linted;
    const scored = [...items.values()].filter(
      ({ name, normative, score }) =>
        normative && judgementValue(score) !== undefined && project.graph.linksFrom(name).length === 0,
    );
    if (scored.length === 0) return [];
    const stale = await (await import("../score-age.ts")).staleScores(project, scored);
    return stale.map(({ item, expert, changed }) => ({
      message: `the score of ${item.name}${expert === undefined ? "" : ` by ${expert}`} is older than the last change to ${changed}`,
      nextStep: "have it scored again; if the number stands, say so in a comment on its line",
      at: placeOfKey(item, "score"),
      item: item.name,
      identity: JSON.stringify([expert, contentOf(linted, item.name)]),
    }));
  },
};
