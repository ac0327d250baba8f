import { assess, type Assessment } from "../../case/assess.ts";
import { readCase, type OpenCase } from "../../case/case.ts";
import { lintCase } from "../../case/findings/lint-case.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { measuredItems } from "../../case/score-case.ts";
import { scoreRange } from "../../case/score-range.ts";
import { failOnAny, type Diagnostic } from "../../core/model/diagnostic.ts";
import { summaryOf } from "../../core/model/item.ts";
import { checkScoring } from "../../core/score/check.ts";
import type { Standing } from "../../core/score/types.ts";
import { findingsOf, type Findings } from "./unreviewed.ts";

export interface TopClaim {
  readonly id: string;
  readonly statement: string;
  readonly score: number;
  readonly standing: Standing;
  /** It rests on a validator that was not run, so the full score and standing may be better. */
  readonly partial: boolean;
}

export interface Status extends Findings {
  readonly version: 1;
  readonly counts: Readonly<Record<"items" | "links" | "not_validated" | "errors" | "warnings", number>>;
  /** The normative items without a parent, but for defeaters, weakest first. */
  readonly top_claims: readonly TopClaim[];
  readonly on_copy: readonly string[];
  readonly findings: readonly Diagnostic[];
}

/** A quick look: it fetches nothing and runs no validator. */
export function caseStatus(workspace: Workspace): Promise<Status> {
  const { log } = workspace.runtime;
  // The status itself says what rests on a copy; a line for each would push it off the screen.
  const quiet = {
    report: () => undefined,
    info: () => undefined,
    debug: log.debug.bind(log),
    progress: log.progress.bind(log),
  };
  return readCase({ ...workspace, runtime: { ...workspace.runtime, offline: true, log: quiet } }, async (open) => {
    const { graph } = open.project;
    const assessment = await assess(open);
    failOnAny(checkScoring({ graph, graphPath: open.project.graphPath, items: assessment.items }));
    const measured = measuredItems(graph, assessment);
    const findings = await lintCase(open, assessment);
    const errors = findings.filter(({ severity }) => severity === "error").length;
    return {
      version: 1,
      counts: {
        items: graph.nodes.length,
        links: graph.links.length,
        not_validated: measured.length,
        errors,
        warnings: findings.length - errors,
      },
      top_claims: topClaims(open, assessment),
      ...findingsOf(assessment.reviews),
      on_copy: assessment.onCopy,
      findings,
    };
  });
}

/** Every validator counts as having given 0. Leaving it out, as `--no-validate` does, could raise a score. */
function topClaims({ project }: OpenCase, assessment: Assessment): TopClaim[] {
  const { items } = assessment;
  const { worst, best } = scoreRange(project, assessment);
  return [...worst]
    .filter(([id]) => project.graph.linksTo(id).length === 0 && !items.get(id)?.defeats?.length)
    .map(([id, { score, standing }]) => ({
      id,
      statement: summaryOf(items.get(id)?.text ?? ""),
      score,
      standing,
      partial: best.get(id)?.score !== score || best.get(id)?.standing !== standing,
    }))
    .sort((a, b) => a.score - b.score);
}
