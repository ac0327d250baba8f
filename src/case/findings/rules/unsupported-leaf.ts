import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { judgementValue } from "../../../core/model/item.ts";
import { isNeed } from "../../../core/model/needs.ts";
import { inEachItem, type Rule } from "../rule.ts";

export const unsupportedLeaf: Rule = {
  summary: "A leaf has neither a score nor evidence",
  severity: "warning",
  check(linted) {
    const { graph, graphPath } = linted.project;
    // A need is for the consumer to support, and an unanswered defeater has a rule of its own.
    if (graphPath === GRAPH_FILES.needs) return [];
    return inEachItem(
      linted,
      ({ name, normative, score, evidence, references, waived, defeats }) =>
        normative &&
        !waived &&
        !isNeed(graph.node(name)) &&
        !defeats?.length &&
        evidence.length + references.length + graph.linksFrom(name).length === 0 &&
        judgementValue(score) === undefined && {
          message: `${name} has no children, score or evidence, so it scores 0`,
          nextStep: "give it children, a validator, or references and a score",
        },
    );
  },
};
