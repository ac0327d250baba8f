import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { findingsOf } from "../../case/findings/findings.ts";
import { faultsOf, withRanges } from "../../case/findings/places.ts";
import { allowingForFaults, measuredItems, scoringFaults, validatorRange } from "../../case/scores.ts";
import { countErrors } from "../../core/model/diagnostic.ts";
import { summaryOf } from "../../core/model/item.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { NOTHING } from "../../core/score/score.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, list, onCopy, standing, text, version } from "../schema-parts.ts";
import { awaitingSchema } from "./schema.ts";
import { awaitingReview } from "./unreviewed.ts";

const topClaim = v.object({
  id: text,
  statement: text,
  score: fraction,
  standing,
  /** It rests on a validator that was not run, or an item is broken, so the full score and standing may be better. */
  partial: v.boolean(),
});

const output = v.object({
  version,
  counts: v.object(v.entriesFromList(["items", "links", "not_validated", "errors", "warnings"], v.number())),
  /** The normative items without a parent, but for defeaters, weakest first. */
  top_claims: list(topClaim),
  ...awaitingSchema.entries,
  on_copy: onCopy,
  findings: diagnostics,
  /** What keeps items from being read or scored, if anything does. Every score that it may lower is then partial. */
  faults: v.optional(diagnostics),
});

export type TopClaim = v.InferOutput<typeof topClaim>;
export type Status = v.InferOutput<typeof output>;

export const statusOperation = defineOperation({
  summary: "Show the state of the case",
  input: v.object({}),
  output,
  // The status itself says what rests on a copy; a warning for each would push it off the screen.
  policy: () => ({ network: "never", quiet: true }),
  run: caseStatus,
});

/** A quick look: it runs no validator, and goes on past a broken item. */
async function caseStatus(open: Case): Promise<Status> {
  const { graph } = open.project;
  const findings = await findingsOf(open);
  const errors = countErrors(findings);
  const faults = [...faultsOf(open), ...withRanges(open.project, scoringFaults(open), open.items)];
  return {
    version: 1,
    counts: {
      items: graph.nodes.length,
      links: graph.links.length,
      not_validated: measuredItems(open).length,
      errors,
      warnings: findings.length - errors,
    },
    top_claims: topClaims(open),
    ...awaitingReview(open.reviews),
    on_copy: open.onCopy,
    findings,
    ...(faults.length > 0 && { faults }),
  };
}

/** Every validator counts as having given 0. Leaving it out, as `--no-validate` does, could raise a score. */
function topClaims(open: Case): TopClaim[] {
  const { worst, best } = allowingForFaults(open, validatorRange(open));
  return open.topClaims
    .map((id) => {
      const { score, standing } = worst.get(id) ?? NOTHING;
      const partial = best.get(id)?.score !== score || best.get(id)?.standing !== standing;
      return { id, statement: summaryOf(open.items.get(id)?.text ?? ""), score, standing, partial };
    })
    .sort((a, b) => a.score - b.score);
}
