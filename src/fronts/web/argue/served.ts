import { workerPool, type Run } from "./workers.ts";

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
