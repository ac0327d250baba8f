// The entry of a worker thread. It is given one job at a time.
import { parentPort } from "node:worker_threads";
import { JOBS } from "./kinds.ts";
import { failureOf, type Order, type Reply } from "./messages.ts";

async function carryOut({ kind, input }: Order): Promise<void> {
  try {
    const job: (input: never) => unknown = await JOBS[kind]();
    parentPort?.postMessage({ output: await job(input as never) } satisfies Reply);
  } catch (error) {
    parentPort?.postMessage({ failure: failureOf(error) } satisfies Reply);
  }
}

parentPort?.on("message", (order: Order) => void carryOut(order));
