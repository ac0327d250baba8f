import { fail } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/wording.ts";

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

export type FrameworkType = "AF" | "BAF" | "WAF" | "WBAF" | "QBAF" | "WQBAF";

export const hasWeight = ({ weight }: { readonly weight?: number }): boolean => weight !== undefined;

/** AF and BAF have extensions; the weighted types have strengths. */
export const isWeighted = (type: FrameworkType): boolean => type !== "AF" && type !== "BAF";

export function frameworkType(framework: Framework): FrameworkType {
  const weightedEdges = framework.attacks.some(hasWeight) || framework.supports.some(hasWeight);
  if (framework.arguments.some(hasWeight)) return weightedEdges ? "WQBAF" : "QBAF";
  if (framework.supports.length > 0) return weightedEdges ? "WBAF" : "BAF";
  return weightedEdges ? "WAF" : "AF";
}

export function positionOf(framework: Framework, id: string): number {
  const at = framework.arguments.findIndex((argument) => argument.id === id);
  if (at >= 0) return at;
  const ids = framework.arguments.map((argument) => argument.id);
  fail("unknown-argument", `there is no argument ${id}`, didYouMean(id, ids, "name one that the framework declares"));
}

type EdgeType = "attack" | "support";
export interface TypedEdge extends Edge {
  readonly type: EdgeType;
}

export function edgesOf({ attacks, supports }: Framework): TypedEdge[] {
  return [
    ...attacks.map((edge): TypedEdge => ({ ...edge, type: "attack" })),
    ...supports.map((edge): TypedEdge => ({ ...edge, type: "support" })),
  ];
}
