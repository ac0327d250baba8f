import { distance } from "fastest-levenshtein";
import type { NodeType } from "../model.ts";

/** Those of gsn2x. Any other key of an element is a layer. */
export const ELEMENT_KEYS: ReadonlySet<string> = new Set([
  "text",
  "supportedBy",
  "inContextOf",
  "undeveloped",
  "url",
  "classes",
  "nodeType",
  "rankIncrement",
  "horizontalIndex",
  "acp",
  "charWrap",
  "challenges",
  "defeated",
  "defeatedRelation",
]);

export const MODULE_KEYS: ReadonlySet<string> = new Set([
  "name",
  "brief",
  "uses",
  "extends",
  "stylesheets",
  "charWrap",
  "rankIncrement",
  "horizontalIndex",
]);

/** The keys to suggest for a typo. Surety's own that are everyday words are left out: `Title` is a plausible layer. */
export const SUGGESTED_ELEMENT_KEYS: ReadonlySet<string> = new Set([
  ...ELEMENT_KEYS,
  "wordWrap",
  "uninstantiated",
  "multiplicity",
  "toBeSupportedByContract",
  "refersTo",
]);

const PREFIXES: readonly (readonly [string, NodeType])[] = [
  ["CG", "CounterGoal"],
  ["G", "Goal"],
  ["CSn", "CounterSolution"],
  ["Sn", "Solution"],
  ["S", "Strategy"],
  ["C", "Context"],
  ["A", "Assumption"],
  ["J", "Justification"],
];

export function typeByPrefix(id: string): NodeType | undefined {
  return PREFIXES.find(([prefix]) => id.startsWith(prefix))?.[1];
}

const SHORT_TYPOS: Readonly<Record<string, readonly string[]>> = {
  text: ["txt", "tex", "tet", "texts", "textt", "texxt", "ttext"],
  uses: ["use", "usess"],
  name: ["nam", "nme"],
  brief: ["brif", "bref"],
  classes: ["class"],
  inContextOf: ["incontext", "contextof"],
};

/** The known key that `key` is a typo of. Stricter than for ids, since `test` or `uri` may well be a layer. */
export function intendedKey(key: string, known: ReadonlySet<string>): string | undefined {
  if (known.has(key)) return undefined;
  const typed = key.toLowerCase().replace(/[-_ ]/g, "");
  const letters = (word: string): string => word.split("").sort().join("");
  return [...known].find((candidate) => {
    const wanted = candidate.toLowerCase();
    if (SHORT_TYPOS[candidate]?.includes(typed)) return true;
    const edits = distance(typed, wanted);
    const allowed = wanted.length >= 10 ? 2 : wanted.length >= 7 ? 1 : 0;
    return edits <= allowed || (edits === 2 && wanted.length > 3 && letters(typed) === letters(wanted));
  });
}
