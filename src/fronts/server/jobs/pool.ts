import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { errorCode, problem } from "../../../core/model/diagnostic.ts";
import { HttpError, type Call, type Service } from "../route.ts";
import { errorOf, type Reply } from "./messages.ts";
import type { Job, JobInput, JobKind, JobOutput } from "./worker.ts";

const MOST_WORKERS = 4;
const MOST_WAITING = 256;

/** Worker threads that each do one job at a time. A job is stopped by ending its thread, so it need not check for that. */
class JobPool implements Service {
  readonly #workers = new Set<Worker>();
  readonly #idle = new Set<Worker>();
  /** In order of arrival. */
  readonly #waiting = new Set<() => void>();
  #running = 0;
  #closed = false;

  /** The seconds count from when the job gets a worker. */
  async run(job: Job, signal: AbortSignal, seconds: number): Promise<unknown> {
    await this.#takeSlot(signal);
    try {
      if (signal.aborted || this.#closed) throw cancelled();
      const reply = await this.#ask(job, signal, seconds);
      if ("failure" in reply) throw errorOf(reply.failure);
      return reply.output;
    } finally {
      this.#freeSlot();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }

  #takeSlot(signal: AbortSignal): Promise<void> {
    if (signal.aborted) throw cancelled();
    if (this.#running < MOST_WORKERS) {
      this.#running++;
      return Promise.resolve();
    }
    if (this.#waiting.size >= MOST_WAITING) {
      throw refusal(503, "busy", `${MOST_WAITING} requests are already waiting`, "send fewer at once");
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(begin);
        reject(cancelled());
      };
      const begin = (): void => {
        this.#waiting.delete(begin);
        signal.removeEventListener("abort", leave);
        resolve();
      };
      this.#waiting.add(begin);
      signal.addEventListener("abort", leave, { once: true });
    });
  }

  #freeSlot(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#running--;
  }

  async #ask(job: Job, signal: AbortSignal, seconds: number): Promise<Reply> {
    const [worker = this.#start()] = this.#idle;
    this.#idle.delete(worker);
    const stop = new AbortController();
    const stopWith = (reason: Error) => (): void => {
      stop.abort(reason);
    };
    const late = `time ran out after ${seconds} s, so there is no result`;
    const timer = setTimeout(stopWith(refusal(422, "timeout", late, "try a smaller input")), seconds * 1000);
    const onAbort = stopWith(cancelled());
    const onExit = stopWith(new Error("the worker ended before it answered"));
    signal.addEventListener("abort", onAbort);
    worker.on("exit", onExit);
    try {
      worker.postMessage(job);
      const [reply] = (await once(worker, "message", { signal: stop.signal })) as [Reply];
      // After a crash, the thread's state cannot be trusted.
      if ("failure" in reply && !reply.failure.diagnostics) await worker.terminate();
      else this.#idle.add(worker);
      return reply;
    } catch (error) {
      const cause: unknown = errorCode(error) === "ABORT_ERR" ? stop.signal.reason : error;
      // The next job may start only once this thread has ended.
      await worker.terminate();
      if (errorCode(cause) !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
      throw refusal(422, "limit", "memory ran out, so there is no result", "try a smaller input");
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", onAbort);
      worker.off("exit", onExit);
    }
  }

  #start(): Worker {
    const worker = new Worker(new URL("job-worker.js", import.meta.url));
    const forget = (): void => {
      this.#workers.delete(worker);
      this.#idle.delete(worker);
    };
    this.#workers.add(worker);
    return worker.on("error", forget).on("exit", forget);
  }
}

function cancelled(): HttpError {
  return new HttpError(503, "the request was cancelled");
}

function refusal(status: number, code: string, message: string, nextStep: string): HttpError {
  return new HttpError(status, message, [problem(code, message, nextStep)]);
}

const DEFAULT_SECONDS = 60;

const startPool = (): JobPool => new JobPool();

/** Runs a job of `worker.ts` in a worker thread, which is ended if the caller goes away or time runs out (422). */
export async function runJob<Kind extends JobKind>(
  { site, signal }: Pick<Call<unknown>, "site" | "signal">,
  kind: Kind,
  input: JobInput<Kind>,
  seconds = DEFAULT_SECONDS,
): Promise<JobOutput<Kind>> {
  return (await site.shared(startPool).run({ kind, input }, signal, seconds)) as JobOutput<Kind>;
}
