import { runInNewContext } from "node:vm";
import { errorCode, fail } from "../../core/model/diagnostic.ts";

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
