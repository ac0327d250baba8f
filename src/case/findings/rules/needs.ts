import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { placeOfKey } from "../../../core/model/key-place.ts";
import { isNeed, matchesStamp, needStatuses } from "../../../core/model/needs.ts";
import { inEachItem, type Finding, type LintedCase, type Rule } from "../rule.ts";

export const unmetNeed: Rule = {
  summary: "An imported need has neither support nor a waiver",
  severity: "error",
  check(linted) {
    const { graph, graphPath } = linted.project;
    if (graphPath === GRAPH_FILES.needs) return [];
    const statuses = needStatuses(graph, linted.items);
    return inEachItem(linted, ({ name }) => {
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
  check: async (linted) => [...reworded(linted), ...reworded(await passedOn(linted))],
};

export const strayWaiver: Rule = {
  summary: "An item is waived, but is no imported need of this graph",
  severity: "warning",
  check(linted) {
    const { graph, graphPath } = linted.project;
    return inEachItem(
      linted,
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
  async check(linted) {
    if (Object.keys(linted.project.settings.modules ?? {}).length === 0) return [];
    return (await import("../dropped-needs.ts")).droppedNeeds(linted.project);
  },
};

type Needs = Pick<LintedCase, "project" | "items">;

function reworded(needs: Needs | undefined): Finding[] {
  return (needs?.project.graph.nodes.filter(isNeed) ?? []).flatMap(({ name, attributes }) => {
    const item = needs?.items.get(name);
    const isMuted = item?.normative === false && attributes.stamp_links !== "prose";
    if (!item || (!isMuted && matchesStamp(item.text, attributes.stamp))) return [];
    return {
      message: `the need ${name} was ${isMuted ? "made prose" : "reworded"} here, and is not what upstream asks`,
      nextStep: isMuted
        ? "set normative: true; to decline a need, waive it"
        : "restore its text, and put your own words in a child",
      at: { file: item.path, line: 1 },
      item: name,
      identity: item.text,
    };
  });
}

/** The gate is seldom run on the needs graph too. */
async function passedOn({ project }: LintedCase): Promise<Needs | undefined> {
  if (project.graphPath === GRAPH_FILES.needs || !project.source.exists(GRAPH_FILES.needs)) return undefined;
  return (await import("../../passed-on.ts")).readPassedOn(project);
}
