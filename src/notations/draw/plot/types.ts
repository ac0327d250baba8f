import type { ItemScore } from "../../../core/score/types.ts";
import type { Direction } from "./layout.ts";

export interface PlotItem extends Pick<ItemScore, "score" | "standing" | "state"> {
  readonly name: string;
  /** Its statement, wrapped. */
  readonly lines: readonly string[];
  readonly reviewed: boolean;
  /** How many of its children and defeaters are left out. */
  readonly hidden: number;
  readonly url?: string | undefined;
}

export type LinkKind = "reviewed" | "suspect" | "defeats";

/** A defeater hangs below the claim that it doubts, as a child does. */
export interface PlotLink {
  readonly above: string;
  readonly below: string;
  readonly kind: LinkKind;
}

export interface Plot {
  readonly title: string;
  readonly items: readonly PlotItem[];
  readonly links: readonly PlotLink[];
  readonly sameRank: readonly (readonly string[])[];
  readonly invisible: readonly (readonly [above: string, below: string])[];
  readonly direction: Direction;
}
