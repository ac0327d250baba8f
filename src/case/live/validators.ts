import { messageOf, warning } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import type { Case } from "../case.ts";
import { withEvidence } from "../evidence/context.ts";
import {
  multiplied,
  planJobs,
  resultOf,
  runJobs,
  type Job,
  type Outcome,
  type Validation,
} from "../evidence/validators/run.ts";
import type { Settings } from "../project/settings.ts";
import type { Workspace } from "../project/workspace.ts";
import { measuredItems } from "../scores.ts";
import { CodeOutputs } from "./code-outputs.ts";
import type { Changes, Disk } from "./disk.ts";
import { WithUnsaved, type UnsavedFiles } from "./sources.ts";
import { expiryOf, taskOf, type Task } from "./validator-inputs.ts";

/** In place of a result, so that an expert's score does not count alone. */
const PENDING: Validation = { score: 0, bounds: [0, 0], results: [] };

interface Run {
  readonly stop: AbortController;
  readonly tasks: readonly Task[];
  readonly during: Changes;
}

export interface ValidatorHooks {
  /** Resolves once every change on disk so far has been passed to `noteChanges`. */
  catchUp(): Promise<unknown>;
  runEnded(): void;
  readonly runBatch: typeof runBatch;
}

/** Validators to run together, as plain data that can go to another process. */
export interface Batch {
  readonly jobs: readonly Job[];
  readonly settings: Settings;
  readonly unsaved: UnsavedFiles;
}

/** Runs them in this process. The outcomes are by job id. */
export function runBatch(
  { jobs, settings, unsaved }: Batch,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<Map<string, Outcome>> {
  const source = new WithUnsaved(openWorkTree(workspace.root), unsaved);
  source.allowFolders(settings.allowed_folders);
  return withEvidence({ source, settings, runtime: { ...workspace.runtime, signal } }, (context) =>
    runJobs(jobs, context),
  );
}

/** The validators' results, each kept only for as long as it is sure to be current. */
export class Validators {
  /** The leaves that lacked a result at the last `resultsFor`. */
  pending: readonly string[] = [];
  readonly #workspace: Workspace;
  readonly #disk: Disk;
  readonly #hooks: ValidatorHooks;
  readonly #outputs: CodeOutputs;
  readonly #jobs = new WeakMap<Item, readonly Job[]>();
  readonly #outcomes = new Map<string, { outcome: Outcome; runsCode: boolean; expiry: number }>();
  /** By `runsCode`: a slow command does not hold up the reading of a report. */
  readonly #runs = new Map<boolean, Run>();
  /** The keys of tasks that were cancelled or failed. They run again only on request. */
  readonly #onRequest = new Set<string>();
  readonly #ending = new Set<Promise<void>>();
  #codeWanted = true;

  constructor(workspace: Workspace, disk: Disk, hooks: ValidatorHooks) {
    this.#workspace = workspace;
    this.#disk = disk;
    this.#hooks = hooks;
    this.#outputs = new CodeOutputs(workspace.root);
  }

  get running(): boolean {
    return this.#runs.size > 0;
  }

  get hasExpired(): boolean {
    return [...this.#outcomes.values()].some(({ expiry }) => expiry < Date.now());
  }

  /** Whether any result was dropped. */
  noteChanges(changes: Changes): boolean {
    const written = [...changes].filter(([, change]) => change !== "touched");
    const during = this.#runs.get(true)?.during;
    for (const [path, change] of written) if (during && !during.has(path)) during.set(path, change);
    const { size } = this.#outcomes;
    if (written.length > 0) for (const [key, { runsCode }] of this.#outcomes) if (runsCode) this.#outcomes.delete(key);
    return this.#outcomes.size < size;
  }

  /** Gives what is known now, and starts what may be started. */
  async resultsFor(open: Case, unsaved: UnsavedFiles): Promise<Map<string, Validation>> {
    const { context } = open;
    const items = measuredItems(open, true);
    const tasks = new Map<string, Task>();
    for (const item of items) {
      if (!this.#jobs.has(item)) this.#jobs.set(item, (await planJobs([item], context)).jobsOf.get(item) ?? []);
      for (const job of this.#jobs.get(item) ?? [])
        if (!tasks.has(job.id)) tasks.set(job.id, await taskOf(job, context, this.#disk));
    }
    const keys = new Set(Array.from(tasks.values(), ({ key }) => key));
    for (const [key, { expiry }] of this.#outcomes)
      if (!keys.has(key) || expiry < Date.now()) this.#outcomes.delete(key);
    const validated = new Map<string, Validation>();
    for (const item of items) {
      const results = (this.#jobs.get(item) ?? []).flatMap(({ id, type }) => {
        const known = this.#outcomes.get(tasks.get(id)?.key ?? "");
        return known ? resultOf(type, known.outcome) : [];
      });
      validated.set(item.name, results.length === item.evidence.length ? multiplied(results) : PENDING);
    }
    this.pending = [...validated.keys()].filter((name) => validated.get(name) === PENDING);
    const missing = [...tasks.values()].filter(({ key }) => !this.#outcomes.has(key) && !this.#onRequest.has(key));
    for (const runsCode of this.#codeWanted ? [false, true] : [false]) {
      const wanted = missing.filter((task) => task.runsCode === runsCode);
      if (wanted.length > 0 && !this.#runs.has(runsCode))
        this.#start(wanted, runsCode, { settings: context.settings, unsaved });
    }
    this.#codeWanted = false;
    return validated;
  }

  /** The next `resultsFor` runs them all. */
  async runAgain(): Promise<void> {
    await this.cancel();
    this.#outcomes.clear();
    this.#onRequest.clear();
    this.#codeWanted = true;
  }

  /** Resolves once the processes have gone. */
  async cancel(): Promise<void> {
    this.#codeWanted = false;
    for (const { stop, tasks } of this.#runs.values()) {
      stop.abort();
      for (const { key } of tasks) this.#onRequest.add(key);
    }
    this.#runs.clear();
    await Promise.all(this.#ending);
  }

  #start(tasks: readonly Task[], runsCode: boolean, files: Omit<Batch, "jobs">): void {
    const run: Run = { stop: new AbortController(), tasks, during: new Map() };
    const { signal } = run.stop;
    this.#runs.set(runsCode, run);
    const outcomes = this.#hooks.runBatch({ ...files, jobs: tasks }, this.#workspace, signal);
    const forget = (): void => void this.#ending.delete(ending);
    const ending: Promise<void> = outcomes.then(forget, forget);
    this.#ending.add(ending);
    void outcomes
      .then((found) => this.#accept(run, found, runsCode))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        for (const { key } of tasks) this.#onRequest.add(key);
        this.#warn("validators-failed", `the validators gave no results: ${messageOf(error)}`);
      })
      .finally(() => {
        if (signal.aborted) return;
        this.#runs.delete(runsCode);
        this.#hooks.runEnded();
      });
  }

  async #accept({ tasks, during, stop }: Run, outcomes: Map<string, Outcome>, runsCode: boolean): Promise<void> {
    await this.#hooks.catchUp();
    const { epoch } = this.#disk;
    const [foreign] = runsCode ? await this.#outputs.foreign(during) : [];
    if (stop.signal.aborted) return;
    if (foreign !== undefined || (runsCode && epoch !== this.#disk.epoch)) {
      this.#warn(
        "validators-overtaken",
        `${foreign ?? "a file"} changed while the validators ran, so their results are dropped`,
      );
      return;
    }
    for (const task of tasks) {
      const outcome = outcomes.get(task.id);
      if (outcome) this.#outcomes.set(task.key, { outcome, runsCode, expiry: expiryOf(task, outcome) });
    }
  }

  #warn(code: string, message: string): void {
    this.#workspace.runtime.log.report(
      warning(code, message, "run them again; have Git ignore the files that they write"),
    );
  }
}
