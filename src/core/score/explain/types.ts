import type { Combine } from "../../model/item.ts";
import type { InheritedDefeater } from "../inherited.ts";

export const CAUSES = ["unreviewed", "no_evidence", "weak_evidence", "incompleteness", "defeaters"] as const;
export type Cause = (typeof CAUSES)[number];

/** With the score, these add up to 1. */
export type Missing = Readonly<Record<Cause, number>>;

/** One line of the tree. The lines beneath it follow it, one deeper. */
export interface Row {
  readonly id: string;
  readonly depth: number;
  readonly role: "claim" | "child" | "defeater";
  readonly score: number;
  /** Its link is suspect, so its parent counts it as 0. */
  readonly suspect: boolean;
  readonly basis: "assumed" | "not_normative" | "unreviewed" | "waived" | "no_evidence" | "evidence" | "children";
  readonly rule?: Combine;
  readonly experts?: number;
  readonly validator?: number;
  readonly completeness: number;
  /** What each child counts as. Empty, like `doubts`, unless `beneath` is "shown". */
  readonly terms: { value: number; weight: number }[];
  readonly doubts: { strength: number; answer: number; confirmed: boolean }[];
  readonly children: number;
  /** What its defeaters multiply it by. */
  readonly factor: number;
  /** Whether the lines beneath it follow, stand further up, or lie past the depth. */
  readonly beneath: "none" | "shown" | "above" | "cut";
}

export const ACTIONS = ["review", "review_link", "add_evidence", "strengthen", "complete", "resolve"] as const;

export interface Action {
  readonly kind: (typeof ACTIONS)[number];
  readonly id: string;
  /** The parent, for `review_link`. */
  readonly parent?: string;
  /** How far the claim would rise by this action alone. */
  readonly gain: number;
  /** The command to run, or the edit to make. */
  readonly how: string;
}

export interface Explanation {
  readonly id: string;
  readonly statement: string;
  readonly score: number;
  readonly low: number;
  readonly high: number;
  readonly standing: string;
  /** Present when scores were assumed: those, and the score without them. */
  readonly what_if?: { assumed: { id: string; score: number }[]; actual: number };
  /** The open or confirmed defeaters in other cases that it rests on, if any. */
  readonly upstream_defeaters?: InheritedDefeater[];
  readonly tree: Row[];
  readonly missing: Missing;
  readonly actions: Action[];
  /** False if the search for the best actions stopped early. The gains are exact all the same. */
  readonly exhaustive: boolean;
  /** All that awaits review here, and the score once it is reviewed. */
  readonly awaiting?: { items: number; links: number; score: number };
  /** Largest first. */
  readonly sensitivity?: {
    items: { id: string; value: number }[];
    links: { parent: string; child: string; value: number }[];
  };
}
