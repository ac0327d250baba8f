import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { isNeed } from "../../../core/model/needs.ts";
import { defeatersOf } from "../../../core/model/terms.ts";
import { inEachItem, type Rule } from "../rule.ts";

export const unlinkedItem: Rule = {
  summary: "A normative item has no parent and no child",
  severity: "warning",
  check(linted) {
    const { graph, graphPath } = linted.project;
    // Needs stand alone, and so does a case's only claim.
    if (graphPath === GRAPH_FILES.needs || [...linted.items.values()].filter((item) => item.normative).length < 2)
      return [];
    const doubted = defeatersOf(linted.items.values());
    return inEachItem(
      linted,
      ({ name, normative, defeats = [] }) =>
        normative &&
        !doubted.has(name) &&
        !isNeed(graph.node(name)) &&
        graph.linksFrom(name).length + graph.linksTo(name).length + defeats.length === 0 && {
          message: `${name} is linked to nothing`,
          nextStep: `run: surety manage create-link PARENT ${name}`,
        },
    );
  },
};
