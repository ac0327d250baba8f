import { foldName, twinNote } from "../../core/model/name.ts";
import { pathAdvice, projectPath } from "../../system/files/paths.ts";
import { listedFiles } from "./glob.ts";
import type { EvidenceContext } from "./types.ts";

/** The next step for a path that leads to no file here, though it may on the system where it was written. */
export function missingPathAdvice(written: string, context: EvidenceContext): string | undefined {
  const path = projectPath(context.source.root, written);
  const byFold = context.once(
    "folded-files",
    () => new Map(listedFiles(context).map((file) => [foldName(file), file])),
  );
  const note = twinNote(path, [byFold.get(foldName(path)) ?? path]);
  return note ? `${note}: copy that path, or rename the file` : pathAdvice(written);
}
