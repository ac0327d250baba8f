import { diagnosticsOf } from "../../src/core/model/diagnostic.ts";

/** The diagnostics with which `work` must fail. */
export async function faultsOf(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    return diagnosticsOf(error);
  }
  throw new Error("it did not fail");
}
