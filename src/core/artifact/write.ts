import { sha256 } from "../model/hash.ts";
import { renderGraph } from "../syntax/dot/format.ts";
import type { Artifact, ArtifactItem, Layout, Metadata, Section } from "./artifact.ts";
import { extensionSeal } from "./extension.ts";
import { pythonJson, type PythonValue } from "./python-json.ts";
import { sealOf } from "./seal.ts";
import { EXTENSION_VERSION } from "./version.ts";

/** One line of ASCII, with the keys in trudag's order. */
export function writeArtifact(artifact: Artifact, layout: Layout): string {
  const { resolved, needs, metadata } = artifact;
  const dotGraph = renderGraph(resolved.graph.nodes, resolved.graph.links);
  const items = [...resolved.items.values()];
  const scores = Object.fromEntries(
    [...resolved.scores].map(([name, { score, origin = "Missing" }]): [string, PythonValue] => {
      return [name, layout === "2025" ? score : [score, origin]];
    }),
  );
  const sha = sealOf(dotGraph, items, scores);
  return pythonJson({
    resolved: {
      dot_graph: dotGraph,
      items: items.map((item) => itemJson(item, item.sha, layout)),
      scores,
      sha,
    },
    needs: needs && needsJson(needs, layout),
    metadata: metadataJson(layout === "2025" ? { ...metadata, validated: undefined } : metadata),
    surety: artifact.details && layout === "2026" ? extensionJson(sha, artifact) : undefined,
  });
}

/** `time` is in Unix seconds. Without a commit, trudag writes the start of 1970. */
export function commitDate(time: number | null, layout: Layout): string {
  const date = new Date((time ?? 0) * 1000).toISOString().slice(0, 19).replace("T", " ");
  return layout === "2025" ? date : `${date}+00:00 UTC`;
}

export function metadataJson(metadata: Metadata): Record<string, string | boolean> {
  return {
    "Project Name": metadata.project,
    "Commit SHA": metadata.commit,
    "Commit date/time": metadata.date,
    "Commit tag": metadata.tag,
    ...(metadata.validated !== undefined && { "Automated Validation Run": metadata.validated }),
  };
}

function extensionJson(resolvedSha: string, { details, metadata, marks, withheldWaivers }: Artifact): PythonValue {
  const content = {
    version: BigInt(EXTENSION_VERSION),
    release: metadata.version,
    marks: marks?.length ? marks : undefined,
    items: Object.fromEntries(details ?? []),
    withheld_waivers: withheldWaivers?.length ? withheldWaivers : undefined,
  };
  return { ...content, sha: extensionSeal(resolvedSha, content) };
}

function needsJson({ graph, items }: Section, layout: Layout): PythonValue {
  const stamped = graph.nodes.map(({ name, attributes }) => ({
    name,
    attributes: { ...attributes, stamp: sha256(items.get(name)?.text ?? "") },
  }));
  return {
    dot_graph: renderGraph(stamped, graph.links),
    items: [...items.values()].map((item) => itemJson(item, undefined, layout)),
  };
}

function itemJson(item: ArtifactItem, sha: string | undefined, layout: Layout): PythonValue {
  const { name, text, normative, references } = item;
  const cited = references.map(({ type, sha, origin, markdown }) => ({ type, sha, origin, text_content: markdown }));
  if (layout === "2026") return { name, text, normative, resolved_references: cited, sha };
  return { name, text, normative, sha, references: cited.length > 0 ? cited : undefined };
}
