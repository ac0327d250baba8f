import type { Graph, Link } from "../model/graph.ts";
import type { Combine, Item } from "../model/item.ts";
import type { Origin } from "./origin.ts";

/** An open or confirmed defeater in another case, against a cited claim or what that rests on. */
export interface UpstreamDefeater {
  /** The module's name, or the artifact's path. */
  readonly module: string;
  /** If it lies further upstream, the modules that lead there, each as its consumer calls it. */
  readonly via?: string[];
  /** Absent if its publisher withholds it. */
  readonly name?: string;
  readonly state: (typeof UNSETTLED_STATES)[number];
  /** The start of its statement, if that is public. */
  readonly statement?: string;
}

/** What a leaf takes from the claims of other cases, besides their score. */
export interface Inherited {
  /** The worst of their standings. Absent if all are upheld, or state none. */
  readonly standing?: Standing;
  readonly defeaters?: UpstreamDefeater[];
}

/** What a leaf's validators gave, from 0 to 1. */
export interface Validated extends Inherited {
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
  /** What each item cites. Only the artifact of a score that `import -R` carried over matters here. */
  readonly references?: { get(name: string): readonly { readonly inherited?: Inherited | undefined }[] | undefined };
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

export function worse(a: Standing, b: Standing): Standing {
  return a === b || STANDINGS.indexOf(a) > STANDINGS.indexOf(b) ? a : b;
}

/** The states in which a defeater lowers a standing. */
export const UNSETTLED_STATES = ["open", "confirmed"] as const;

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
