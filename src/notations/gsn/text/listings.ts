// What `surety gsn` writes about a case as text: its evidence, its statistics and its YAML.
import { stringify } from "yaml";
import { compareText } from "../../../core/model/name.ts";
import { reachable } from "../../../core/model/order.ts";
import type { GsnCase, GsnElement, NodeType } from "../model.ts";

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

/** A YAML document for each module, with every type spelled out. Each is valid input. */
export function dumpYaml(gsn: GsnCase): string {
  const elements = rowByRow(gsn);
  const documents = [...gsn.modules.values()].map(({ name, file, written }) => {
    const content = new Map<string, unknown>([["module", { name, ...written }]]);
    for (const element of elements)
      if (element.module === name) content.set(element.id, { ...element.written, nodeType: element.type });
    const yaml = stringify(content, { lineWidth: 0, aliasDuplicateObjects: false });
    return `--- ${comment(`${name} in ${file}`)}\n${yaml}... ${comment(name)}\n`;
  });
  return documents.join("");
}

const comment = (text: string): string => `# ${text.replace(/[\r\n]+/g, " ")}`;

function rowByRow({ elements }: GsnCase): GsnElement[] {
  const below = (element: GsnElement): string[] => [...element.inContextOf, ...element.supportedBy];
  const cited = new Set([...elements.values()].flatMap(below));
  const roots = [...elements.values()].filter(({ id, challenges }) => !cited.has(id) && !challenges);
  const reached = reachable(roots, (element) => below(element).flatMap((id) => elements.get(id) ?? []));
  return [...new Set([...reached, ...elements.values()])];
}
