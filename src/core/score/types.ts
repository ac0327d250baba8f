import type { Graph, Link } from "../model/graph.ts";
import type { Combine, Item } from "../model/item.ts";
import type { Origin } from "./origin.ts";

/** What a leaf's validators gave, from 0 to 1. */
export interface Validated {
  readonly score: number;
  readonly bounds?: readonly [low: number, high: number];
}

/** What the checks look at: no review and no result matters to them. */
export interface Argument {
  readonly graph: Graph;
  /** The graph's file, for messages. */
  readonly graphPath: string;
  readonly items: ReadonlyMap<string, Item>;
}

export interface ScoreInput extends Argument {
  readonly reviews: { isReviewed(name: string): boolean; isSound(link: Link): boolean };
  /** A leaf is absent if its validators were not run. */
  readonly validated: ReadonlyMap<string, Validated>;
  /** How children add up where the item does not say. */
  readonly combine: Combine;
  /** The score at which a defeater is answered. */
  readonly answered: number;
  /** What if these items had these scores, whatever their reviews, evidence and defeaters? Suspect links stay so. */
  readonly assume?: ReadonlyMap<string, number> | undefined;
  /** Skips the checks. For lint, which reports them itself, and for a past revision, which cannot be mended. */
  readonly lenient?: boolean | undefined;
}

/** From best to worst. */
export const STANDINGS = ["upheld", "unsupported", "in doubt", "defeated"] as const;
export type Standing = (typeof STANDINGS)[number];

export const DEFEATER_STATES = ["open", "answered", "accepted", "confirmed"] as const;
export type DefeaterState = (typeof DEFEATER_STATES)[number];

export interface Bounded {
  readonly score: number;
  readonly low: number;
  readonly high: number;
}

export interface ItemScore extends Bounded {
  readonly origin: Origin;
  readonly standing: Standing;
  /** Only a defeater has one. */
  readonly state?: DefeaterState;
}

/** By name, in graph order. Only normative items have one. */
export type Scores = ReadonlyMap<string, ItemScore>;

export const DEFAULT_ANSWERED = 0.9;

/** Numbers this close count as equal, so that rounding decides no state, tie or gate. */
export const TOLERANCE = 1e-12;
