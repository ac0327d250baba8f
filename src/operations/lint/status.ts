import type { Case } from "../../case/case.ts";
import { findingsOf } from "../../case/findings/findings.ts";
import type { CaseOptions } from "../../case/open.ts";
import { allowingForFaults, measuredItems, scoringFaults, validatorRange } from "../../case/scores.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { summaryOf } from "../../core/model/item.ts";
import { NOTHING } from "../../core/score/score.ts";
import type { Standing } from "../../core/score/types.ts";
import { awaitingReview, type Findings } from "./unreviewed.ts";

export interface TopClaim {
  readonly id: string;
  readonly statement: string;
  readonly score: number;
  readonly standing: Standing;
  /** It rests on a validator that was not run, or an item is broken, so the full score and standing may be better. */
  readonly partial: boolean;
}

export interface Status extends Findings {
  readonly version: 1;
  readonly counts: Readonly<Record<"items" | "links" | "not_validated" | "errors" | "warnings", number>>;
  /** The normative items without a parent, but for defeaters, weakest first. */
  readonly top_claims: readonly TopClaim[];
  readonly on_copy: readonly string[];
  readonly findings: readonly Diagnostic[];
  /** What keeps items from being read or scored, if anything does. Every score that it may lower is then partial. */
  readonly faults?: readonly Diagnostic[];
}

/** The status itself says what rests on a copy; a line for each would push it off the screen. */
export const STATUS_POLICY: CaseOptions = { network: "never", quiet: true };

/** A quick look: it runs no validator, and goes on past a broken item. */
export async function caseStatus(open: Case): Promise<Status> {
  const { graph } = open.project;
  const findings = await findingsOf(open);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const faults = [...open.faults, ...scoringFaults(open)];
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
