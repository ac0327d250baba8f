import type { Diagnostic } from "../../core/model/diagnostic.ts";

export const HISTORY_GAPS = ["no-case", "broken", "old-plugins"] as const;

export interface HistoryCommit {
  readonly commit: string;
  /** When it was committed, in ISO 8601 with the committer's offset. */
  readonly date: string;
  readonly subject: string;
  readonly tags: readonly string[];
}

export interface HistoryScore {
  readonly id: string;
  /** Validators that were not run count as 0, so it is never too high. */
  readonly score: number;
  /** It rests on validators that were not run: the final score lies between `score` and `at_most`. */
  readonly provisional: boolean;
  readonly at_most: number;
}

export interface HistoryPoint extends HistoryCommit {
  readonly source: "git" | "data_store";
  /** Why the commit has no scores. */
  readonly gap: { readonly kind: (typeof HISTORY_GAPS)[number]; readonly reason: string } | null;
  /** How many items have validators that were not run. */
  readonly not_validated: number;
  /** How many references could not be resolved. Their items count as unreviewed. */
  readonly unresolved: number;
  /** An item that had no score in this commit is left out. */
  readonly scores: readonly HistoryScore[];
}

export interface ScoreHistory {
  readonly version: 1;
  readonly items: readonly string[];
  /** Oldest first. */
  readonly points: readonly HistoryPoint[];
  readonly problems: readonly Diagnostic[];
}
