import { assess } from "../../case/assess.ts";
import type { OpenCase } from "../../case/case.ts";
import { measuredItems, PROVISIONAL, validateItems } from "../../case/score-case.ts";
import { scoreInput } from "../../case/score-input.ts";
import { fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Link } from "../../core/model/graph.ts";
import { reachable } from "../../core/model/order.ts";
import { restsOn } from "../../core/score/defeaters.ts";
import { explain, type ExplainOptions } from "../../core/score/explain/explain.ts";
import type { Explanation } from "../../core/score/explain/types.ts";
import { computeScores } from "../../core/score/score.ts";

export interface ExplainCaseOptions extends ExplainOptions {
  readonly validate: boolean;
  readonly assume: ReadonlyMap<string, number>;
}

export interface ExplainedCase extends Explanation {
  readonly provisional: boolean;
  /** About references beneath the claim that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
}

/** Runs only the validators beneath the claim: those of unreviewed items too, to show what a review would bring. */
export async function explainCase(open: OpenCase, claim: string, options: ExplainCaseOptions): Promise<ExplainedCase> {
  const { project, context } = open;
  const { validate, assume } = options;
  const { log } = context.runtime;
  const named = [claim, ...assume.keys()];
  project.requireItems(named);
  const assessment = await assess(open);
  const { items } = assessment;
  const prose = named.find((name) => !items.get(name)?.normative);
  if (prose !== undefined)
    fail("not-normative", `${prose} is not normative, so it has no score`, "name a normative item");

  let reached: Set<string> | undefined;
  const isBeneath = (name: string): boolean => {
    reached ??= reachable([claim], restsOn({ graph: project.graph, items }));
    return reached.has(name);
  };
  for (const name of assume.keys()) {
    if (isBeneath(name)) continue;
    const message = `${claim} does not rest on ${name}, so assuming its score changes nothing`;
    log.report(warning("not-beneath", message, "see what it rests on with --sensitivity"));
  }
  if (!validate) log.report(PROVISIONAL);
  const measured = validate ? measuredItems(project.graph, assessment, true).filter(({ name }) => isBeneath(name)) : [];
  const validated = await validateItems(measured, context);
  // Every pass asks again, and a link's answer takes a hash.
  const [unreviewed, suspect] = [
    new Set(assessment.reviews.unreviewedItems()),
    new Set(assessment.reviews.suspectLinks()),
  ];
  const reviews = { isReviewed: (name: string) => !unreviewed.has(name), isSound: (link: Link) => !suspect.has(link) };
  const input = {
    ...scoreInput(project, assessment, validated),
    reviews,
    assume: assume.size > 0 ? assume : undefined,
  };
  return {
    provisional: !validate,
    ...explain(input, computeScores(input), claim, options),
    problems: assessment.problems.filter(({ item }) => item === undefined || isBeneath(item)),
  };
}
