import { diagnosticsOf, problem, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Item } from "../../../core/model/item.ts";
import { createSlots } from "../../../core/model/slots.ts";
import { joined } from "../../../core/score/inherited.ts";
import type { Inherited } from "../../../core/score/types.ts";
import { exactJson } from "../../../core/syntax/yaml/exact.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { frontmatterOf } from "../../project/item-file.ts";
import { itemProblem } from "../item-problem.ts";
import type { EvidenceContext, ValidatorResult } from "../types.ts";
import { checkedMessages, checkedResult } from "./check.ts";
import { findValidator } from "./find.ts";

/** A validator with one configuration, and the first item to ask for it. */
export interface Job {
  readonly id: string;
  readonly type: string;
  readonly item: Item;
  readonly index: number;
}

export interface Plan {
  /** Equal ones appear once. */
  readonly jobs: readonly Job[];
  /** Each item's jobs, in the order of its `evidence`. */
  readonly jobsOf: ReadonlyMap<Item, readonly Job[]>;
}

/** A job's result. */
export interface Outcome extends ValidatorResult {
  /** Why it could not judge. The score is then 0. */
  readonly faults: readonly Diagnostic[];
}

/** One validator's result, checked. If it could not judge, the score is 0 and the messages say why. */
export interface CheckedResult extends ValidatorResult {
  readonly type: string;
  readonly messages: NonNullable<ValidatorResult["messages"]>;
  /** Which report it did not find, if that is why it could not judge. */
  readonly missingReport?: string;
}

/** What an item's validators gave. */
export interface Validation extends Inherited {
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
  const missingReport = faults.find(({ code }) => code === "report-missing")?.message;
  return { type, ...result, messages: [...messages, ...reasons], ...(missingReport && { missingReport }) };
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
    ...joined(results),
    results,
  };
}

export async function planJobs(items: readonly Item[], { settings }: EvidenceContext): Promise<Plan> {
  const jobs = new Map<string, Job>();
  const jobsOf = new Map<Item, Job[]>();
  for (const item of items) {
    // Exact values, since Python tells 1 from 1.0.
    const entries = [await exactJson(frontmatterOf(item), ["evidence"], settings.limits)].flat();
    const own = item.evidence.map(({ type, configuration }, index) => {
      // `upstream` reads its item's references, so equal configurations may ask different things.
      const cited = type === "upstream" ? [item.references] : [];
      const id = sha256(JSON.stringify([type, entries[index] ?? configuration, ...cited], inKeyOrder));
      const job = jobs.get(id) ?? { id, type, item, index };
      jobs.set(id, job);
      return job;
    });
    jobsOf.set(item, own);
  }
  return { jobs: [...jobs.values()], jobsOf };
}

function inKeyOrder(key: string, value: unknown): unknown {
  if (key !== "map" || !Array.isArray(value)) return value;
  const nameOf = (pair: unknown): string => JSON.stringify([pair].flat()[0] ?? null);
  return value.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}

/** What a validator returned, unchecked. The check refuses a standing, so the one that may give it has it set apart. */
interface Given {
  readonly given: unknown;
  readonly inherited?: Inherited;
}

/** Runs the jobs side by side. The outcomes are by id, in the order of the jobs. */
export async function runJobs(jobs: readonly Job[], context: EvidenceContext): Promise<Map<string, Outcome>> {
  const { log, workers, signal } = context.runtime;
  const [worker, serial] = [createSlots(workers), createSlots(1)];
  const running = new Set<Job>();
  let done = 0;
  const show = (): void =>
    log.progress(`Validated ${done} of ${jobs.length}: ${Array.from(running, ({ item }) => item.name).join(", ")}`);

  async function call(job: Job): Promise<Given> {
    const validator = await findValidator(job.type, context);
    const start = (): Promise<unknown> =>
      worker(() => {
        signal?.throwIfAborted();
        running.add(job);
        show();
        return validator.run(job.item, job.index);
      });
    // A serial validator takes a worker only when its turn comes.
    const given = await (validator.serial ? serial(start) : start());
    if (job.type !== "upstream" || !validator.isBuiltIn) return { given };
    const { standing, defeaters, ...rest } = given as ValidatorResult;
    return { given: rest, inherited: joined([{ standing, defeaters }]) };
  }

  async function settle(job: Job): Promise<[string, Outcome]> {
    const outcome = await outcomeOf(job, call(job));
    // A validator that was stopped has not given 0.
    signal?.throwIfAborted();
    running.delete(job);
    done++;
    show();
    return [job.id, outcome];
  }

  try {
    return new Map(await Promise.all(jobs.map(settle)));
  } finally {
    log.progress(undefined);
  }
}

async function outcomeOf({ type, item }: Job, call: Promise<Given>): Promise<Outcome> {
  let messages: Outcome["messages"] = [];
  try {
    const { given, inherited } = await call;
    messages = checkedMessages(type, given);
    return { ...checkedResult(type, given), ...inherited, messages, faults: [] };
  } catch (error) {
    const faults = diagnosticsOf(error).map(({ code, severity, message, nextStep, at }) => ({
      code,
      // With --no-plugins the user has asked for this.
      severity: code === "plugins-off" ? "warning" : severity,
      message,
      nextStep,
      // Other items share the outcome, and each has its own place.
      ...(at && at.file !== item.path && { at }),
    }));
    return { score: 0, messages, faults };
  }
}

/** One key of the configuration, as written and unchecked. */
export function settingOf({ item, index }: Job, key: string): unknown {
  const configuration = item.evidence[index]?.configuration;
  return isRecord(configuration) ? configuration[key] : undefined;
}
