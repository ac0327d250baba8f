import type { Case, Tolerance } from "../../case/case.ts";
import { readCase, type CaseOptions } from "../../case/open.ts";
import { readsCommittedReports, type ValidatorChoice } from "../../case/quick.ts";
import { measuredItems, scoreInput, validateItems } from "../../case/scores.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Scores } from "../../core/score/types.ts";
import type { CaseDiff } from "./case-diff.ts";
import { compareCases } from "./compare.ts";
import type { Range } from "./range.ts";

/** What a remote source says today is no part of either version; what their locks say is. */
export function diffPolicy(revision: string | undefined, label = revision): CaseOptions {
  return { at: revision, label, network: "locked", tolerate: "any" };
}

/** From a revision to this case. */
export function diffCase(after: Case, from: Range["from"], choice: ValidatorChoice): Promise<CaseDiff> {
  const compare = async (before: Case): Promise<CaseDiff> => {
    for (const side of [before, after]) await (await requireOrEmpty(side)).read();
    const isQuick = async (): Promise<boolean> => (await readsCommittedReports(before)) && readsCommittedReports(after);
    const validated = choice === "quick" ? await isQuick() : choice === "all";
    // The earlier side is scored leniently, so that the change that mends it can be shown.
    const scores = {
      before: await scoresOf(before, validated, true),
      after: await scoresOf(after, validated),
      validated,
    };
    return {
      version: 1,
      from: { name: from.name, commit: before.project.source.commit ?? null },
      to: { name: after.label ?? "the work tree", commit: after.project.source.commit ?? null },
      ...(await compareCases(before, after, scores)),
      problems: [...pastProblems(before), ...after.problems.map((fault) => after.labelled(fault))],
    };
  };
  return readCase(after.workspace, compare, diffPolicy(from.revision, from.name));
}

/** A revision may have no graph yet, as before the change that starts a case. */
export function requireOrEmpty(open: Case, tolerance?: Tolerance): Promise<Case> {
  if (open.label === undefined || open.exists) return open.require(tolerance);
  open.workspace.runtime.log.info(`${open.label} has no ${open.project.graphPath}, so its graph counts as empty`);
  return Promise.resolve(open);
}

/** Only warnings: the change that mends a broken reference must be able to pass. */
export function pastProblems(before: Case): Diagnostic[] {
  return before.problems.map((fault) => ({ ...before.labelled(fault), severity: "warning" }));
}

async function scoresOf(open: Case, validate: boolean, lenient = false): Promise<Scores> {
  const validated = await validateItems(validate ? measuredItems(open) : [], open.context);
  return computeScores({ ...scoreInput(open, validated), lenient });
}
