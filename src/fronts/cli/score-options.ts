import { commaAdvice } from "../../core/model/wording.ts";
import { badUsage } from "./command.ts";

export const SCORE_DUMP_OPTION = {
  value: "FILE",
  alias: "d",
  describe: "Also write the scores to a .json or .csv file, or push them to the data_store plugin",
} as const;

export const VALIDATORS_OPTION = { choices: ["quick", "all", "none"], default: "quick" } as const;

/** Checked first, so that a typing mistake costs no run of the validators. */
export function checkScoreDump(target: string | undefined): void {
  if (target !== undefined && target !== "data_store" && !/\.(?:json|csv)$/i.test(target)) {
    badUsage(`cannot dump scores to ${target}`, "name a .json or .csv file, or data_store");
  }
}

/** `subject` begins the message for a word that is not ITEM=VALUE. */
export function parseItemScore(word: string, subject: string, example: string): [item: string, score: number] {
  const [, item, value] = /^(.+)=(\d+\.?\d*|\.\d+)$/.exec(word) ?? [];
  if (item === undefined || Number(value) > 1) {
    const nextStep = commaAdvice(word.replace(/.*=/, "")) ?? `as in: ${example}`;
    badUsage(`${subject} ITEM=VALUE with a value from 0 to 1, not ${word}`, nextStep);
  }
  return [item, Number(value)];
}
