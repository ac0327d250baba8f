// The entry of a worker thread. It is given one job at a time. Other files import only its types.
import { parentPort } from "node:worker_threads";
import type { GsnDraft } from "../../../core/protocol/files.ts";
import { designerStrengths, filterLabellings } from "../../../notations/argumentation/designer-answers.ts";
import { computeLabellings } from "../../../operations/argue/designer.ts";
import { failureOf, type Reply } from "./messages.ts";

/** What a worker can do. Each job is a function of one argument, and both that and its result are plain data. */
const JOBS = {
  labellings: computeLabellings,
  filter: filterLabellings,
  strengths: designerStrengths,
  // GSN needs the yaml package, which the other jobs seldom do.
  gsn: async (draft: GsnDraft & { root: string }) =>
    (await import("../../../operations/gsn/draft.ts")).drawDraft(draft),
};

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;

export interface Job {
  readonly kind: JobKind;
  readonly input: unknown;
}

async function perform({ kind, input }: Job): Promise<void> {
  const send = (reply: Reply): void => parentPort?.postMessage(reply);
  try {
    send({ output: await JOBS[kind](input as never) });
  } catch (error) {
    send({ failure: failureOf(error) });
  }
}

parentPort?.on("message", (job: Job) => void perform(job));
