import { posix } from "node:path";
import { diagnosticsOf } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type GraphNode } from "../../core/model/graph.ts";
import { upstreamName } from "../../core/model/need-names.ts";
import { isNeed } from "../../core/model/needs.ts";
import { parseGraphFile } from "../../core/syntax/dot/parse.ts";
import { decodeText } from "../../core/syntax/text.ts";
import type { Case } from "../case.ts";
import { sourceKind } from "../evidence/modules/pinned.ts";
import { readLock } from "../evidence/remote/mirror.ts";
import type { Project } from "../project/project.ts";
import { placeInSettings } from "./places.ts";
import type { Finding } from "./rule.ts";

/** It reads no artifact: the lock lists a release's needs, and a folder has its needs graph. */
export async function droppedNeeds(open: Case): Promise<Finding[]> {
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
