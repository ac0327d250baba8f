import type { Case } from "../../case/case.ts";
import { measuredItems, PROVISIONAL, scoreInput, validateItems } from "../../case/scores.ts";
import { fail, warning } from "../../core/model/diagnostic.ts";
import { reachable } from "../../core/model/order.ts";
import { restsOn } from "../../core/score/defeaters.ts";
import { explain } from "../../core/score/explain/explain.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Runnable } from "../operation.ts";
import type { ExplainedCase, ExplainRequest } from "./schema.ts";

export const explainOperation: Runnable<ExplainRequest, ExplainedCase> = { run: explainCase };

/** Runs only the validators beneath the claim: those of unreviewed items too, to show what a review would bring. */
async function explainCase(open: Case, options: ExplainRequest): Promise<ExplainedCase> {
  const { project, context } = open;
  const { item: claim, validate = true } = options;
  const assume = new Map(options.assume?.map(({ id, score }) => [id, score]));
  const { log } = context.runtime;
  const named = [claim, ...assume.keys()];
  project.requireItems(named);
  const { items, reviews, problems } = await open.read();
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
  const measured = validate ? measuredItems(open, true).filter(({ name }) => isBeneath(name)) : [];
  const validated = await validateItems(measured, context);
  // Finds them all at once: every pass of the explanation asks about each link again.
  reviews.suspectLinks();
  const input = { ...scoreInput(open, validated), assume: assume.size > 0 ? assume : undefined };
  return {
    version: 1,
    provisional: !validate,
    ...explain(input, computeScores(input), claim, options),
    problems: problems.filter(({ item }) => item === undefined || isBeneath(item)),
  };
}
