import type { Minimum } from "../../case/minimums.ts";
import { commaAdvice } from "../../core/model/typing-advice.ts";
import { badUsage } from "./usage.ts";

interface Flags {
  readonly min: readonly string[];
  readonly "min-low": readonly string[];
  readonly validate: boolean;
  readonly shard: string | undefined;
}

/** `--min` and `--min-low`. */
export function parseMinimums(flags: Flags): Minimum[] {
  if (!flags.validate) badUsage("a provisional score cannot meet a minimum", "leave out --no-validate");
  if (flags.shard !== undefined) badUsage("--shard gives no scores", "give the minimum to the run with --merge");
  const parse = (word: string, on: Minimum["on"]): Minimum => {
    const [, item, value] = /^(.+)=(\d+\.?\d*|\.\d+)$/.exec(word) ?? [];
    if (item === undefined || Number(value) > 1)
      badUsage(
        `a minimum is ITEM=VALUE with a value from 0 to 1, not ${word}`,
        commaAdvice(word.replace(/.*=/, "")) ?? "as in: --min PUMP-SAFE=0.8",
      );
    return { item, on, value: Number(value) };
  };
  return [...flags.min.map((word) => parse(word, "score")), ...flags["min-low"].map((word) => parse(word, "low"))];
}
