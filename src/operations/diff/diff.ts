import * as v from "valibot";
import type { Case, Tolerance } from "../../case/case.ts";
import { readCase, WORKSPACE_ONLY, type CaseOptions } from "../../case/open.ts";
import { readsCommittedReports, type ValidatorChoice } from "../../case/quick.ts";
import { measuredItems, scoreInput, validateItems } from "../../case/scores.ts";
import { fail, type Diagnostic } from "../../core/model/diagnostic.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Scores } from "../../core/score/types.ts";
import { tryGit } from "../../system/git/git.ts";
import { defineOperation } from "../operation.ts";
import { text, validatorChoice } from "../schema-parts.ts";
import { caseDiffSchema, type CaseDiff } from "./case-diff.ts";
import { compareCases } from "./compare.ts";

export const diffOperation = defineOperation({
  summary: "Show what a change does to the case",
  input: v.object({
    /** As `git diff` reads it: a revision, `A..B`, or `A...B` from their merge base. */
    from: text,
    /** The work tree by default. */
    to: v.optional(text),
    validators: validatorChoice,
  }),
  output: caseDiffSchema,
  policy: ({ from, to }) => (rangeOf(from, to).to === undefined ? diffPolicy(undefined) : WORKSPACE_ONLY),
  async run(open, input) {
    const { from, to, fromMergeBase } = rangeOf(input.from, input.to);
    const start = fromMergeBase
      ? { name: `the merge base with ${from}`, revision: await mergeBase(open.workspace.root, from, to) }
      : { name: from, revision: from };
    const compare = (after: Case): Promise<CaseDiff> => diffCase(after, start, input.validators ?? "quick");
    return to === undefined ? compare(open) : readCase(open.workspace, compare, diffPolicy(to));
  },
});

/** A missing end of `A..B` or `A...B` is `HEAD`. */
function rangeOf(first: string, second?: string): { from: string; to: string | undefined; fromMergeBase: boolean } {
  const [, left = "", dots, right] = (second === undefined && /^([^:{]*?)(\.{2,3})([^.].*)?$/.exec(first)) || [];
  if (dots === undefined) return { from: first, to: second, fromMergeBase: false };
  return { from: left || "HEAD", to: right ?? "HEAD", fromMergeBase: dots === "..." };
}

async function mergeBase(root: string, from: string, to = "HEAD"): Promise<string> {
  const base = await tryGit(root, ["merge-base", "--end-of-options", from, to]);
  const nextStep = "check both names; in a shallow clone, run: git fetch --unshallow";
  return base?.trim() ?? fail("no-merge-base", `Git finds no merge base of ${from} and ${to}`, nextStep);
}

/** Remote references come from each version's own lock, since today's remote content belongs to neither. */
export function diffPolicy(revision: string | undefined, label = revision): CaseOptions {
  return { at: revision, label, network: "locked", tolerate: "any" };
}

/** From a revision to this case. */
export function diffCase(
  after: Case,
  from: { name: string; revision: string },
  choice: ValidatorChoice,
): Promise<CaseDiff> {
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
