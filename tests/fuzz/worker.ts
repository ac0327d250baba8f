// Runs on a thread of its own, so that run.mjs can end it when an input hangs.
import assert from "node:assert/strict";
import { parentPort, workerData } from "node:worker_threads";
import fc from "fast-check";
import { diagnosticsOf, formatPlace } from "../../src/core/model/diagnostic.ts";
import { ordinaryInputs, stretchedInputs } from "./inputs.ts";
import { FILE, type Choose, type Input, type Target } from "./target.ts";

interface Job {
  readonly name: string;
  /** `long` is a position in the target's list. */
  readonly kind: "ordinary" | "stretched" | "long";
  readonly seed: number;
  readonly runs: number;
  readonly path?: string;
}

const { started, current } = workerData as { started: Int32Array; current: Uint8Array };
const currentText = Buffer.from(current.buffer);

export function serve(targets: readonly Target[]): void {
  parentPort?.postMessage(targets.map(({ name, long }) => ({ name, long: long.length })));
  parentPort?.on("message", async (job: Job) => {
    const target = targets.find(({ name }) => name === job.name);
    assert(target);
    parentPort?.postMessage(await fuzz(target, job));
  });
}

async function fuzz(target: Target, { kind, seed, runs, path }: Job) {
  const inputs = {
    ordinary: () => ordinaryInputs(target),
    stretched: () => stretchedInputs(target),
    long: () => fc.constant({ text: target.long[Number(path)] ?? "" }),
  }[kind]();
  let read = 0;
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(inputs, choices, async (input, numbers) => {
    currentText.fill(0).write(shown(input.text));
    Atomics.add(started, 0, 1);
    let next = 0;
    const choose: Choose = (options) => options[(numbers[next++ % numbers.length] ?? 0) % options.length] as never;
    if (await attempt(target, input, choose)) read++;
  });
  const result = await fc.check(property, {
    seed,
    numRuns: runs,
    endOnFailure: kind !== "ordinary",
    ...(kind !== "long" && path && { path }),
  });
  if (!result.failed) return { inputs: result.numRuns, read };
  const { stack } = result.errorInstance as Error;
  const fault = { input: shown(result.counterexample?.[0].text ?? ""), cause: stack?.slice(0, 1500) };
  return {
    inputs: result.numRuns,
    read,
    fault: { ...fault, path: kind === "long" ? path : result.counterexamplePath },
  };
}

/** Whether the text was read. */
async function attempt(target: Target, input: Input, choose: Choose): Promise<boolean> {
  let value: unknown;
  try {
    value = await target.read(input.text);
  } catch (error) {
    if (input.meaning !== undefined) throw error;
    checkRefusal(error, input.text, target.file ?? FILE);
    return false;
  }
  await target.check?.(value, input, choose);
  return true;
}

function checkRefusal(error: unknown, text: string, file: string): void {
  const diagnostics = diagnosticsOf(error);
  const lines = text.split(/\r\n?|\n/).length;
  assert(diagnostics.length > 0, "a refusal without a cause");
  for (const { message, nextStep, at } of diagnostics) {
    assert(message && nextStep, "a refusal without a cause or a next step");
    assert.doesNotMatch(message, /call stack|Cannot read properties/, "a crash passed off as a refusal");
    // A validator's problem is placed at its item, so it names the report in its message.
    assert(at ? at.file === file : message.startsWith(file), `no place for: ${message}`);
    const { line = 1, column = 1 } = at ?? {};
    assert(line >= 1 && line <= lines && column >= 1, `${at && formatPlace(at)} is not in the text: ${message}`);
  }
}

/** As a string literal, with the middle of a long one left out. */
function shown(text: string): string {
  if (text.length <= 1000) return JSON.stringify(text);
  return `${JSON.stringify(text.slice(0, 100))} … ${JSON.stringify(text.slice(text.length / 2).slice(0, 40))} … ${JSON.stringify(text.slice(-100))}`;
}
