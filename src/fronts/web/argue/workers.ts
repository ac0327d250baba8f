import { useEffect, useState } from "preact/hooks";
import type { Job, Reply, Request, Results } from "./jobs.ts";

/** Starts a job and returns the way to cancel it. */
export type Run = (job: Job, receive: (reply: Reply) => void) => () => void;

/** Each job has a worker to itself: the solver cannot be interrupted, and a hard job must not hold up the easy ones. */
export function workerPool(script: string, wasm: Uint8Array<ArrayBuffer>): Run {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const idle: Worker[] = [];
  return (job, receive) => {
    const worker = idle.pop() ?? new Worker(url);
    let busy = true;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (!busy) return;
      if (data.done) {
        busy = false;
        if (data.error === undefined) idle.push(worker);
        else worker.terminate();
      }
      receive(data);
    };
    worker.onerror = (event) => {
      if (busy) receive({ done: true, error: event.message || "The browser stopped the worker." });
    };
    worker.postMessage({ job, wasm } satisfies Request);
    return () => {
      if (busy) worker.terminate();
      busy = false;
    };
  };
}

/** What a job has found so far. A new job cancels the one before, whose replies never show. Memoise the job. */
export function useJob<Kind extends Job["kind"]>(
  run: Run,
  job: (Job & { kind: Kind }) | undefined,
): Reply<Results[Kind]> {
  const [latest, setLatest] = useState<{ job: Job; reply: Reply }>();
  useEffect(() => job && run(job, (reply) => setLatest({ job, reply })), [run, job]);
  return job && latest?.job === job ? (latest.reply as Reply<Results[Kind]>) : { done: false };
}

async function asset(name: string): Promise<Response> {
  const response = await fetch(`/assets/${name}`);
  if (!response.ok) throw new Error(`${name} is missing`);
  return response;
}

/** The workers of a page that `surety serve` gives. */
export async function servedPool(): Promise<Run> {
  const [script, wasm] = await Promise.all([asset("argue-worker.js"), asset("cadical.wasm")]);
  return workerPool(await script.text(), new Uint8Array(await wasm.arrayBuffer()));
}
