import type { GsnCase, NodeType } from "../model.ts";

const LABELS: readonly (readonly [NodeType, string])[] = [
  ["Goal", "Goals"],
  ["Strategy", "Strategies"],
  ["Solution", "Solutions"],
  ["Assumption", "Assumptions"],
  ["Justification", "Justifications"],
  ["Context", "Contexts"],
  ["CounterGoal", "Counter Goals"],
  ["CounterSolution", "Counter Solutions"],
];
/** Listed only where there are some, so that the text stays as gsn2x's users parse it. */
const REFERENCES: typeof LABELS = [
  ["Module", "Module References"],
  ["Contract", "Contracts"],
];

export function statistics(gsn: GsnCase): string {
  const elements = [...gsn.elements.values()];
  const countOf = (wanted: NodeType): number => elements.filter(({ type }) => type === wanted).length;
  const row = (label: string, count: number): string => `${`${label}:`.padEnd(21)}${count}\n`;
  const types = [...LABELS, ...REFERENCES.filter(([type]) => countOf(type) > 0)];
  return [
    "Statistics\n\n",
    row("Number of modules", gsn.modules.size),
    row("Number of elements", elements.length),
    ...types.map(([type, label]) => row(`  ${label}`, countOf(type))),
    row("  Defeated Elements", elements.filter(({ defeated }) => defeated).length),
  ].join("");
}
