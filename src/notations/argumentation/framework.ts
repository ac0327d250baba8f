export const SEMANTICS = [
  "conflict_free",
  "admissible",
  "complete",
  "grounded",
  "preferred",
  "stable",
  "semi_stable",
  "stage",
  "ideal",
] as const;
export type Semantics = (typeof SEMANTICS)[number];

export type Label = "in" | "ou" | "un";
/** One label for each argument, in the order of their declaration. */
export type Labelling = readonly Label[];

export interface Argument {
  readonly id: string;
  /** From 0 to 1. A missing one counts as 1. */
  readonly weight?: number;
  readonly summary?: string;
  /** Text, or lists and maps of it. */
  readonly details?: unknown;
  /** As written: `stepsOf` fills in the rest. */
  readonly step?: number;
  readonly anchor?: "top" | "bottom";
  readonly sets?: readonly string[];
  readonly note?: string;
  readonly position?: { readonly x: number; readonly y: number };
}

/** Its ends are positions in `arguments`. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly weight?: number;
}

export interface Decision {
  readonly question: string;
  /** An argument's id. */
  readonly criterion: string;
  readonly quantifier: "some" | "all" | "none";
  readonly semantics: Semantics;
}

/** Plain data, so that it can pass to a worker. No edge is repeated. */
export interface Framework {
  readonly arguments: readonly Argument[];
  readonly attacks: readonly Edge[];
  readonly supports: readonly Edge[];
  readonly name?: string;
  readonly exhibit?: string;
  readonly decisions?: readonly Decision[];
  /** The name of the layout that an editor last used. */
  readonly layout?: string;
}
