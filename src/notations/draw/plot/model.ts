import { TOLERANCE, type ItemScore } from "../../../core/score/types.ts";
import type { EdgeStyle } from "./edge.ts";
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

export const INK = { text: "#1f2328", muted: "#57606a", warn: "#8a4b00", bad: "#b3172b" };

const LOW = { from: 0, fill: "#fbdcdc", bar: "#c9303e", meaning: "score below 0.5" };
export const SCORE_BANDS = [
  { from: 0.8, fill: "#d7f0dd", bar: "#1a7f37", meaning: "score 0.8 or more" },
  { from: 0.5, fill: "#fdf0c2", bar: "#b58100", meaning: "score 0.5 to 0.8" },
  LOW,
];

export const LINK_STYLES: Readonly<Record<LinkKind, EdgeStyle & { readonly meaning: string }>> = {
  reviewed: { colour: INK.muted, width: 1.2, head: "solid", meaning: "reviewed link" },
  suspect: { colour: INK.warn, width: 1.8, dash: "7 4", head: "hollow", meaning: "suspect link" },
  defeats: { colour: INK.bad, width: 1.8, dash: "2 3", head: "diamond", meaning: "casts doubt on" },
};

export function bandOf(score: number): typeof LOW {
  return SCORE_BANDS.find(({ from }) => score + TOLERANCE >= from) ?? LOW;
}

/** Rounded down, so that 0.996 is not shown as certain. */
export function scoreLabel(score: number): string {
  const hundredths = Math.floor((score + TOLERANCE) * 100);
  return hundredths === 0 && score > 0 ? "<0.01" : (hundredths / 100).toFixed(2);
}

/** What the outline and colour show, in words. */
export function statusLines({ reviewed, standing, state, hidden }: PlotItem): string[] {
  return [
    `${reviewed ? "✓ reviewed" : "✗ unreviewed"} · ${standing}`,
    ...(state ? [`◆ ${state} defeater`] : []),
    ...(hidden > 0 ? [`+ ${hidden} below, not shown`] : []),
  ];
}
