import { runInNewContext } from "node:vm";
import { errorCode, fail, messageOf } from "../../core/model/diagnostic.ts";
import type { Graphviz } from "../../notations/draw/plot/layout.ts";

export const LAYOUT_SECONDS = 60;

/** Runs a layout, and stops it after so many seconds. */
export function layOutWithin<T>(seconds: number, nextStep: string, run: () => T): T {
  try {
    // Only for its timeout, which can interrupt any loop, and WebAssembly.
    return runInNewContext("run()", { run }, { timeout: Math.min(2 ** 31 - 1, Math.ceil(seconds * 1000)) }) as T;
  } catch (error) {
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    fail("layout-timeout", `the layout took more than ${seconds} s`, nextStep);
  }
}

/** Each layout is stopped after so many seconds. One that was stopped leaves this Graphviz unusable. */
export async function loadGraphviz(seconds: number, nextStep: string): Promise<Graphviz> {
  const { instance } = await import("@viz-js/viz");
  const viz = await instance();
  return (graph) =>
    layOutWithin(seconds, nextStep, () => {
      try {
        return viz.renderString(graph, { format: "json0" });
      } catch (error) {
        return fail("layout-failed", `Graphviz could not lay out the diagram: ${messageOf(error)}`, nextStep);
      }
    });
}
