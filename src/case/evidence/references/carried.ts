// The item that `import -R` adds is `NS.ROOT`, with `score: {ROOT: value}` and a `file` reference to the artifact.
import { ignoreFault } from "../../../core/model/diagnostic.ts";
import { expertsOf, type Item } from "../../../core/model/item.ts";
import type { EvidenceContext, ResolvedReference } from "../types.ts";
import { CitedFile } from "./file.ts";

/** The upstream claim whose score the item may carry. */
export function carriedRoot({ name, score }: Item): string | undefined {
  return name.includes(".") ? expertsOf(score).find((root) => name.endsWith(`.${root}`)) : undefined;
}

/** Reads the standing from the cited artifact itself. The item's hash covers that file, and no edit to a key hides it. */
export async function withDoubts(
  cited: ResolvedReference,
  root: string,
  context: EvidenceContext,
): Promise<ResolvedReference> {
  if (!(cited instanceof CitedFile) || !/\.json$/i.test(cited.origin)) return cited;
  const [{ fileArtifact }, { doubtsOf }] = await Promise.all([
    import("./upstream.ts"),
    import("../../../core/artifact/doubts.ts"),
  ]);
  // The item may cite other JSON files too.
  const artifact = await fileArtifact(cited.origin, context).catch(ignoreFault);
  return artifact ? new CitedFile(context.source, cited.origin, cited, doubtsOf(artifact, root, cited.origin)) : cited;
}
