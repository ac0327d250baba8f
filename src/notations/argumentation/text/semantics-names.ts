import { SEMANTICS, type Semantics } from "../framework.ts";
import { GRADUAL_NAMES, GRADUAL_SEMANTICS, type GradualSemantics } from "../gradual/options.ts";

export const ICCMA_CODES: ReadonlyMap<string, Semantics> = new Map([
  ["CO", "complete"],
  ["GR", "grounded"],
  ["PR", "preferred"],
  ["ST", "stable"],
  ["SST", "semi_stable"],
  ["STG", "stage"],
  ["ID", "ideal"],
]);

const OTHER_CODES: ReadonlyMap<string, Semantics> = new Map([
  ["CF", "conflict_free"],
  ["AD", "admissible"],
  ["ADM", "admissible"],
]);

/** Case, spaces, hyphens and underscores do not count. */
function foldName(name: string): string {
  return name.replace(/[\s_-]/g, "").toUpperCase();
}

export function semanticsNamed(name: string): Semantics | undefined {
  const folded = foldName(name);
  return SEMANTICS.find((known) => foldName(known) === folded) ?? ICCMA_CODES.get(folded) ?? OTHER_CODES.get(folded);
}

export function semanticsName(semantics: Semantics): string {
  return semantics.replace("_", "-");
}

export function gradualSemanticsNamed(name: string): GradualSemantics | undefined {
  return GRADUAL_SEMANTICS.find((code) => [code, GRADUAL_NAMES[code]].map(foldName).includes(foldName(name)));
}
