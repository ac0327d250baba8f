import { compareText } from "../../../core/model/name.ts";
import type { GsnCase } from "../model.ts";

export interface EvidenceOptions {
  readonly layers?: readonly string[];
  /** Modules and solutions that are left out. */
  readonly without?: readonly string[];
}

/** Every solution in the order of its id, as a markdown list. */
export function evidenceList(gsn: GsnCase, { layers = [], without = [] }: EvidenceOptions = {}): string {
  const solutions = [...gsn.elements.values()]
    .filter(({ id, type, module }) => type === "Solution" && !without.includes(module) && !without.includes(id))
    .sort((a, b) => compareText(a.id, b.id));
  // As gsn2x has it, so that a committed list does not change.
  const width = Math.ceil(Math.log10(solutions.length || 1));
  const indent = " ".repeat(width + 2);
  const shown = [...new Set(layers)].sort();
  const paragraphs = solutions.flatMap((solution, index) => [
    hanging(`${String(index + 1).padStart(width)}. ${solution.id}: `, solution.text),
    indent + solution.module,
    ...(solution.url === undefined ? [] : [indent + solution.url]),
    ...shown.flatMap((layer) => {
      const text = solution.layers.get(layer);
      return text === undefined ? [] : [hanging(`${indent}${layer.toUpperCase()}: `, text)];
    }),
  ]);
  const body = paragraphs.map((paragraph) => `${paragraph}\n\n`).join("");
  return `\nList of Evidence\n\n${body || "No evidence found.\n"}`;
}

function hanging(label: string, text: string): string {
  return label + text.trimEnd().replace(/\n(?=.)/g, `\n${" ".repeat(label.length)}`);
}
