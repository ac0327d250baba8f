import { commaAdvice } from "../../core/model/wording.ts";
import { badUsage, type OptionValues } from "./command.ts";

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

export const SHARD_OPTIONS = {
  shard: { value: "I/N", describe: "Run only share I/N of the validators" },
  results: { value: "FILE", describe: "The file to which --shard writes" },
} as const;

export interface Share {
  readonly shard: number;
  readonly shards: number;
  readonly file: string;
}

export const shardExample = (command: string): string => `as in: surety ${command} --shard 1/4 --results shard-1.json`;

/** Gives nothing if neither flag is there. */
export function parseShard(flags: OptionValues<typeof SHARD_OPTIONS>, command: string): Share | undefined {
  const { shard: word, results: file } = flags;
  if (word === undefined && file === undefined) return undefined;
  const example = shardExample(command);
  if (word === undefined || !file) badUsage("--shard and --results go together", example);
  const [shard = 0, shards = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(word)?.slice(1).map(Number) ?? [];
  if (shard < 1 || shard > shards) badUsage(`--shard needs I/N with I from 1 to N, not ${word}`, example);
  return { shard, shards, file };
}

export function shardLine({ shard, shards, file }: Share, count: number): string {
  return `Shard ${shard}/${shards}: wrote ${count} of the run's results to ${file}`;
}

/** A shell's glob after --merge gives the flag its first file, and the others as arguments. */
export function mergedFiles(merge: readonly string[], more: readonly string[]): string[] {
  const [stray] = merge.length === 0 ? more : [];
  if (stray !== undefined) badUsage(`unexpected argument: ${stray}`, "name files of results after --merge");
  return [...merge, ...more];
}
