import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { judgementValue } from "../../../core/model/item.ts";
import { isNeed } from "../../../core/model/needs.ts";
import { defeatersOf } from "../../../core/model/terms.ts";
import { brokenItemsNaming, inEachItem, type Rule } from "../rule.ts";
import { findStrays } from "../strays.ts";

export const emptyStatement: Rule = {
  summary: "A normative item states nothing",
  severity: "error",
  check: (open) =>
    inEachItem(
      open,
      ({ name, normative, text }) =>
        normative &&
        text.replace(/<!--[^]*?(?:-->|$)/g, "").trim() === "" && {
          message: `${name} has no statement`,
          nextStep: "write the claim below the frontmatter",
        },
    ),
};

export const unsupportedLeaf: Rule = {
  summary: "A leaf has neither a score nor evidence",
  severity: "warning",
  check(open) {
    const { graph, graphPath } = open.project;
    // A need is for the consumer to support, and an unanswered defeater has a rule of its own.
    if (graphPath === GRAPH_FILES.needs) return [];
    return inEachItem(
      open,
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

export const unlinkedItem: Rule = {
  summary: "A normative item has no parent and no child",
  severity: "warning",
  check(open) {
    const { graph, graphPath } = open.project;
    const items = [...open.items.values()];
    // Needs stand alone, and so does a case's only claim.
    if (graphPath === GRAPH_FILES.needs || items.filter((item) => item.normative && !item.isBroken).length < 2)
      return [];
    const doubted = new Set([...defeatersOf(items).keys(), ...brokenItemsNaming(open).keys()]);
    return inEachItem(
      open,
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

export const strayItem: Rule = {
  summary: "A file looks like an item, but no graph names it",
  severity: "warning",
  check: ({ project }) => findStrays(project, "stray-item"),
};

/** Stray evidence can only leave a score too low. A stray doubt leaves it too high. */
export const strayDefeater: Rule = {
  summary: "A file states a doubt, but no graph names it",
  severity: "error",
  check: ({ project }) => findStrays(project, "stray-defeater"),
};
