import type { Artifact } from "../../../core/artifact/artifact.ts";
import { compareArtifacts } from "../../../core/artifact/compare.ts";
import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Item, Reference } from "../../../core/model/item.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import type { UpstreamChanges } from "../schema.ts";
import type { ImportedNeeds } from "./import-needs.ts";

export function upstreamChanges(
  { added, removed, kept, rewordings, normative, links }: ImportedNeeds,
  before: Artifact | undefined,
  after: Artifact,
  roots: readonly string[],
): UpstreamChanges {
  const needs = { added, removed, kept, reworded: rewordings, normative, links };
  if (!before) return { needs, cited: null };
  const { claims, scores } = compareArtifacts(before, after, roots);
  return { needs, cited: { claims, scores } };
}

/** The roots that these items cite in matching references, their validators' included. */
export function citedRoots(items: Iterable<Item>, matches: (reference: Reference) => boolean): string[] {
  const cited = [...items].flatMap(({ references, evidence }) => [
    ...references,
    ...evidence.flatMap(({ type, configuration }) => {
      if (!isRecord(configuration)) return [];
      const inner = [configuration.references].flat().filter(isRecord) as Reference[];
      if (type !== "upstream") return inner;
      const own = references.find((reference) => reference.type === "module" || reference.type === "artifact");
      const kind = "name" in configuration ? "module" : "path" in configuration ? "artifact" : own?.type;
      return [{ ...own, ...configuration, type: kind ?? "" }];
    }),
  ]);
  const roots = cited.filter(matches).flatMap((reference: Reference) => reference.roots);
  return [...new Set(roots.filter((root) => typeof root === "string"))];
}

/** What upstream was asked for and chose not to meet. */
export function waiverWarnings({ details, withheldWaivers = [] }: Artifact, file: string): Diagnostic[] {
  const withheld = withheldWaivers.map((name) => {
    const message = `upstream waived its need ${name}, and withholds its text and the reason`;
    return warning("upstream-waived", message, "ask its publisher whether that bears on your product", { file });
  });
  const stated = [...(details ?? [])].flatMap(([name, { waived }]) => {
    if (waived === undefined) return [];
    const message = `upstream waived its need ${name}: ${JSON.stringify(waived)}`;
    return warning("upstream-waived", message, "check that the reason holds for your product", { file });
  });
  return [...stated, ...withheld];
}
