import type { SatFactory } from "../../notations/argumentation/solve/sat.ts";
import { readAsset } from "../../system/files/read.ts";

export async function loadSolver(): Promise<SatFactory> {
  const { satFactory } = await import("../../notations/argumentation/solve/cadical.ts");
  return satFactory(readAsset("cadical.wasm"));
}
