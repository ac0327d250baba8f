import { minimumsOf, shortfall, subjectOf, type Minimum } from "../../case/minimums.ts";
import { SETTINGS_FILE, type Settings } from "../../case/project/settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import type { Scoring } from "../../case/scores.ts";
import { problem, type Diagnostic } from "../../core/model/diagnostic.ts";

/** Of the given minimums and, in the main graph, the settings'. A given one never loosens a setting. */
export function unmetMinimums(
  { graph }: Workspace,
  settings: Settings,
  { scores, provisional }: Scoring,
  given: readonly Minimum[],
): Diagnostic[] {
  const unchecked = (minimum: Minimum): Diagnostic | undefined => {
    const message = `${subjectOf(minimum)} is provisional, so it cannot meet its minimum`;
    return provisional ? problem("unchecked-minimum", message, "leave out --no-validate") : undefined;
  };
  const standing = (graph === "main" ? minimumsOf(settings) : [])
    .flatMap((minimum) => unchecked(minimum) ?? shortfall(scores, minimum) ?? [])
    .map((fault) => ({ ...fault, at: { file: SETTINGS_FILE } }));
  return [...standing, ...given.flatMap((minimum) => shortfall(scores, minimum) ?? [])];
}
