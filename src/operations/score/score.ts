import type { Case } from "../../case/case.ts";
import { warnOfUncounted } from "../../case/findings/strays.ts";
import { minimumsOf, shortfall, subjectOf, type Minimum } from "../../case/minimums.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import { scoreCase, type Scoring } from "../../case/scores.ts";
import { problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Runnable } from "../operation.ts";
import type { ScoreEntry, ScoreReport, ScoreRequest } from "./schema.ts";

export const scoreOperation: Runnable<ScoreRequest, ScoreReport> = {
  async run(open, { validate = true, minimums = [], merge = [], dump }) {
    const results = merge.length > 0 ? await (await import("./shards.ts")).readShards(open, merge) : undefined;
    const scored = await scoreCase(open, { validate, results });
    await warnOfUncounted(open);
    const unmet = unmetMinimums(open, scored, minimums);
    const report: ScoreReport = {
      version: 1,
      provisional: scored.provisional,
      scores: entriesOf(open, scored),
      problems: open.problems,
      ...(open.onCopy.length > 0 && { on_copy: open.onCopy }),
      ...(unmet.length > 0 && { unmet_minimums: unmet }),
    };
    await dumpReport(open, report, dump);
    return report;
  },
};

/** Does nothing without a target. */
export async function dumpReport(open: Case, report: ScoreReport, target: string | undefined): Promise<void> {
  if (target !== undefined) await (await import("./dump.ts")).dumpScores(open, report, target);
}

function entriesOf({ reviews }: Case, { scores, validated }: Scoring): ScoreEntry[] {
  return Array.from(scores, ([id, { score, low, high, origin, standing, state }]) => {
    const reviewed = reviews.isReviewed(id);
    // Two literals, since a spread for each of many items is slow.
    const entry: ScoreEntry = state
      ? { id, score, low, high, origin, standing, state, reviewed }
      : { id, score, low, high, origin, standing, reviewed };
    if (validated.has(id)) entry.validation = validated.get(id);
    return entry;
  });
}

/** Of the given minimums and, in the main graph, the settings'. */
function unmetMinimums({ project }: Case, { scores, provisional }: Scoring, given: readonly Minimum[]): Diagnostic[] {
  const unmet = (minimum: Minimum): Diagnostic | [] => {
    if (!provisional) return shortfall(scores, minimum) ?? [];
    const message = `${subjectOf(minimum)} is provisional, so it cannot meet its minimum`;
    return problem("unchecked-minimum", message, "leave out --no-validate");
  };
  const ofSettings = (project.kind === "main" ? minimumsOf(project.settings) : []).flatMap(unmet);
  return [...ofSettings.map((fault) => ({ ...fault, at: { file: SETTINGS_FILE } })), ...given.flatMap(unmet)];
}
