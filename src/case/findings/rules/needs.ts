import { posix } from "node:path";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES, type Graph, type GraphNode } from "../../../core/model/graph.ts";
import { placeOfKey, placeOfStatement } from "../../../core/model/item.ts";
import { isNeed, matchesStamp, needStatuses, upstreamName } from "../../../core/model/needs.ts";
import { parseGraphFile } from "../../../core/syntax/dot/parse.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import type { Case } from "../../case.ts";
import { sourceKind } from "../../evidence/modules/pinned.ts";
import { readLock } from "../../evidence/remote/lock.ts";
import type { Project } from "../../project/project.ts";
import { placeInSettings } from "../places.ts";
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

/** It reads no artifact: the lock lists a release's needs, and a folder has its needs graph. */
async function droppedNeeds(open: Case): Promise<Finding[]> {
  const { project } = open;
  const { source, settings, graph, graphPath } = project;
  const findings: Finding[] = [];
  try {
    const other = await nodesIn(project, graphPath === GRAPH_FILES.main ? GRAPH_FILES.needs : GRAPH_FILES.main);
    const imported = [...graph.nodes, ...other].filter(isNeed);
    const { modules } = await readLock(source);
    for (const [namespace, request] of Object.entries(settings.modules ?? {})) {
      const present = new Set(imported.map((node) => upstreamName(namespace, node)));
      const asked =
        sourceKind(request, source) === "folder"
          ? (await nodesIn(project, posix.join(request.source, GRAPH_FILES.needs))).map(({ name }) => name)
          : (modules.get(namespace)?.needs ?? []);
      for (const name of asked.filter((need) => !present.has(need))) {
        findings.push({
          message: `${namespace} has the need ${name}, which is in neither graph`,
          nextStep: `run: surety module update ${namespace}; then support, waive or pass on the need`,
          at: placeInSettings(open, "modules", namespace),
        });
      }
    }
  } catch (error) {
    findings.push(...diagnosticsOf(error));
  }
  return findings;
}

async function nodesIn({ source, settings }: Project, path: string): Promise<readonly GraphNode[]> {
  if (!source.exists(path)) return [];
  return (await parseGraphFile(decodeText(source.read(path), path), path, settings.limits)).graph.nodes;
}
