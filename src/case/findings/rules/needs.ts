import { GRAPH_FILES, type Graph } from "../../../core/model/graph.ts";
import { placeOfKey, placeOfStatement } from "../../../core/model/item.ts";
import { isNeed, matchesStamp, needStatuses } from "../../../core/model/needs.ts";
import type { Case } from "../../case.ts";
import { droppedNeeds } from "../dropped-needs.ts";
import { inEachItem, type Finding, type Rule } from "../rule.ts";

export const unmetNeed: Rule = {
  summary: "An imported need has neither support nor a waiver",
  severity: "error",
  check(open) {
    const { graph, graphPath } = open.project;
    if (graphPath === GRAPH_FILES.needs) return [];
    const statuses = needStatuses(graph, open.items);
    return inEachItem(open, ({ name }) => {
      const need = statuses.get(name);
      if (need?.status !== "unmet" || need.through.length > 0) return undefined;
      return {
        message: `the need ${name} has neither support nor a waiver`,
        nextStep: `give it a child, a validator, or references and a score, pass it on with move-item, or run: surety manage waive ${name} REASON`,
      };
    });
  },
};

export const rewordedNeed: Rule = {
  summary: "An imported need is not worded as upstream wrote it",
  severity: "error",
  check: async (open) => {
    // The gate is seldom run on the needs graph too.
    const passedOn = await passedOnNeeds(open);
    return [...reworded(open.project.graph, open.items), ...(passedOn ? reworded(passedOn.graph, passedOn.items) : [])];
  },
};

export const strayWaiver: Rule = {
  summary: "An item is waived, but is no imported need of this graph",
  severity: "warning",
  check(open) {
    const { graph, graphPath } = open.project;
    return inEachItem(
      open,
      (item) =>
        item.waived !== undefined &&
        (graphPath === GRAPH_FILES.needs || !isNeed(graph.node(item.name))) && {
          message: `${item.name} is waived, so it scores 0, but it is no need that this case must meet`,
          nextStep: "take out waived; if trudag imported the item, import it again",
          at: placeOfKey(item, "waived"),
        },
    );
  },
};

export const droppedNeed: Rule = {
  summary: "A module's need is in neither graph",
  severity: "error",
  check: (open) => (Object.keys(open.project.settings.modules ?? {}).length === 0 ? [] : droppedNeeds(open)),
};

function reworded(graph: Graph, items: Case["items"]): Finding[] {
  return graph.nodes.filter(isNeed).flatMap(({ name, attributes }) => {
    const item = items.get(name);
    const isMuted = item?.normative === false && attributes.stamp_links !== "prose";
    if (!item || item.isBroken || (!isMuted && matchesStamp(item.text, attributes.stamp))) return [];
    return {
      message: `the need ${name} was ${isMuted ? "made prose" : "reworded"} here, and is not what upstream asks`,
      nextStep: isMuted
        ? "set normative: true; to decline a need, waive it"
        : "restore its text, and put your own words in a child",
      at: isMuted ? placeOfKey(item, "normative") : placeOfStatement(item),
      item: name,
      identity: item.text,
    };
  });
}

/** The needs graph with its imported items, seen from the main graph. What cannot be read is left to its own lint. */
export async function passedOnNeeds(open: Case): Promise<{ graph: Graph; items: Case["items"] } | undefined> {
  const needs = open.project.kind === "main" ? (await open.other("any"))?.project : undefined;
  const read = await needs?.tryItems(needs.graph.nodes.filter(isNeed).map(({ name }) => name));
  return needs && read && { graph: needs.graph, items: read.items };
}
