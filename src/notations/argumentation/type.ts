import type { Framework } from "./framework.ts";

export type FrameworkType = "AF" | "BAF" | "WAF" | "WBAF" | "QBAF" | "WQBAF";

export const hasWeight = ({ weight }: { readonly weight?: number }): boolean => weight !== undefined;

/** AF and BAF have extensions; the weighted types have strengths. */
export function frameworkType(framework: Framework): FrameworkType {
  const weightedEdges = framework.attacks.some(hasWeight) || framework.supports.some(hasWeight);
  if (framework.arguments.some(hasWeight)) return weightedEdges ? "WQBAF" : "QBAF";
  if (framework.supports.length > 0) return weightedEdges ? "WBAF" : "BAF";
  return weightedEdges ? "WAF" : "AF";
}
