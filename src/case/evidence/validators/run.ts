import { problem } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import { itemProblem } from "../item-problem.ts";
import type { EvidenceContext } from "../types.ts";
import { planJobs, runJobs, type Job, type Outcome, type Plan } from "./jobs.ts";
import type { ValidatorResult } from "./types.ts";

/** One validator's result, checked. If it could not judge, the score is 0 and the messages say why. */
export interface CheckedResult extends ValidatorResult {
  readonly type: string;
  readonly messages: NonNullable<ValidatorResult["messages"]>;
}

/** What an item's validators gave. */
export interface Validation {
  /** The product of their scores. */
  readonly score: number;
  /** The products of their bounds. A result with none counts with its score. */
  readonly bounds: readonly [low: number, high: number];
  /** In the order of the item's `evidence`. */
  readonly results: readonly CheckedResult[];
}

/** A validator that fails gives 0 and a logged error, and stops nothing. */
export async function runValidators(
  items: readonly Item[],
  context: EvidenceContext,
): Promise<Map<string, Validation>> {
  const plan = await planJobs(items, context);
  return collect(plan, await runJobs(plan.jobs, context), context);
}

/** Logs in the order of the items, however the jobs were run. An item that lacks an outcome is left out. */
export async function collect(
  { jobsOf }: Plan,
  outcomes: ReadonlyMap<string, Outcome>,
  context: EvidenceContext,
): Promise<Map<string, Validation>> {
  const validated = new Map<string, Validation>();
  for (const [item, jobs] of jobsOf) {
    const results: CheckedResult[] = [];
    for (const [index, job] of jobs.entries()) {
      const outcome = outcomes.get(job.id);
      if (!outcome) continue;
      await logOutcome({ ...job, item, index }, outcome, context);
      results.push(resultOf(job.type, outcome));
    }
    if (results.length === jobs.length) validated.set(item.name, multiplied(results));
  }
  return validated;
}

export function resultOf(type: string, { faults, messages = [], ...result }: Outcome): CheckedResult {
  const reasons = faults.map(({ severity, message }) => ({ severity, text: message }));
  return { type, ...result, messages: [...messages, ...reasons] };
}

async function logOutcome({ item, index, type }: Job, outcome: Outcome, { runtime }: EvidenceContext): Promise<void> {
  const said = (outcome.messages ?? []).map(({ severity, text }) => ({
    ...problem("validator-message", `the validator ${type} says: ${text}`, "check the evidence that it reads"),
    severity,
  }));
  const key = item.evidence.length > 1 ? ["evidence", index] : ["evidence"];
  for (const fault of [...said, ...outcome.faults]) runtime.log.report(await itemProblem(item, key, item.name, fault));
}

export function multiplied(results: readonly CheckedResult[]): Validation {
  const product = (factor: (result: CheckedResult) => number): number =>
    results.reduce((soFar, result) => soFar * factor(result), 1);
  return {
    score: product(({ score }) => score),
    bounds: [
      product(({ bounds, score }) => bounds?.[0] ?? score),
      product(({ bounds, score }) => bounds?.[1] ?? score),
    ],
    results,
  };
}
