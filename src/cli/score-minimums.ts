import { problem, type Diagnostic } from "../model/diagnostic.ts";
import { commaAdvice } from "../model/typing-advice.ts";
import { SETTINGS_FILE, type Settings } from "../project/settings.ts";
import type { Workspace } from "../project/workspace.ts";
import { minimumsOf, shortfall, subjectOf, type Minimum } from "../review/minimums.ts";
import type { ScoredCase } from "../review/score-case.ts";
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

/** Of the flags' minimums and, in the main graph, the settings'. A flag never loosens a setting. */
export function unmetMinimums(
  { graph }: Workspace,
  settings: Settings,
  { scores, provisional }: ScoredCase,
  given: readonly Minimum[],
): Diagnostic[] {
  const unchecked = (minimum: Minimum): Diagnostic | undefined => {
    const message = `${subjectOf(minimum)} is provisional, so it cannot meet its minimum`;
    return provisional ? problem("unchecked-minimum", message, "leave out --no-validate") : undefined;
  };
  const standing = (graph === "main" ? minimumsOf(settings) : [])
    .flatMap((minimum) => unchecked(minimum) ?? shortfall(scores, minimum) ?? [])
    .map((fault) => ({ ...fault, at: { file: SETTINGS_FILE } }));
  return [...standing, ...given.flatMap((minimum) => shortfall(scores, minimum) ?? [])];
}
