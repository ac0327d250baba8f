import { badUsage } from "./usage.ts";

export const SCORE_DUMP_OPTION = {
  type: "string",
  alias: "d",
  describe: "Also write the scores to a .json or .csv file, or push them to the data_store plugin",
} as const;

/** Checked first, so that a slip costs no run of the validators. */
export function checkScoreDump(target: string | undefined): void {
  if (target !== undefined && target !== "data_store" && !/\.(?:json|csv)$/i.test(target)) {
    badUsage(`cannot dump scores to ${target}`, "name a .json or .csv file, or data_store");
  }
}
