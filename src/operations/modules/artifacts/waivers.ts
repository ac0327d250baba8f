import type { Artifact } from "../../../core/artifact/artifact.ts";
import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";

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
