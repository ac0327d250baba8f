import * as v from "valibot";
import { fraction } from "../../core/model/schema-parts.ts";
import { count, diagnostics, flag, list, names, text, validatorChoice, version } from "../schema-parts.ts";

export const historyInput = v.object({
  /** By default the top claims of the newest commit that can be scored. */
  items: v.optional(names),
  /** The newest commit, in place of HEAD. */
  until: v.optional(v.string()),
  /** Tagged commits, in place of the first parents of HEAD. */
  tags: flag,
  /** The first point. */
  since: v.optional(text),
  /** Keeps the newest so many: by default 20, or all with `since`. */
  limit: v.optional(count),
  /** `all` implies `oldPlugins`. */
  validators: validatorChoice,
  /** Runs each commit's plugins even where they differ from those of HEAD. */
  oldPlugins: flag,
  /** Prefers the records of the data_store plugin. True by default. */
  dataStore: flag,
});

/** `date` is when it was committed, in ISO 8601 with the committer's offset. */
const commit = v.object({ commit: text, date: text, subject: text, tags: names });

const score = v.object({
  id: text,
  score: v.pipe(fraction, v.description("Validators that were not run count as 0.")),
  /** It rests on validators that were not run: the final score lies between `score` and `at_most`. */
  provisional: v.boolean(),
  at_most: v.pipe(fraction, v.description("Validators that were not run count as 1.")),
});

const point = v.object({
  ...commit.entries,
  source: v.picklist(["git", "data_store"]),
  /** Why the commit has no scores. */
  gap: v.nullable(v.object({ kind: v.picklist(["no-case", "broken", "old-plugins"]), reason: text })),
  /** How many items have validators that were not run. */
  not_validated: v.number(),
  /** How many references could not be resolved. Their items count as unreviewed. */
  unresolved: v.number(),
  /** Today's files that the case was read with, since Git ignores them. The commit's own may have differed. */
  borrowed: v.optional(names),
  /** The commit's commands or plugins ran, and could read any of today's ignored files. */
  may_borrow: flag,
  /** An item that had no score in this commit is left out. */
  scores: list(score),
});

/** The oldest point is first. */
export const historyOutput = v.object({ version, items: names, points: list(point), problems: diagnostics });

export type HistoryOptions = v.InferOutput<typeof historyInput>;
export type HistoryCommit = v.InferOutput<typeof commit>;
export type HistoryScore = v.InferOutput<typeof score>;
export type HistoryPoint = v.InferOutput<typeof point>;
export type ScoreHistory = v.InferOutput<typeof historyOutput>;
