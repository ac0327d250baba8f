// How a framework looks on the canvas. The colours suit both themes, and the white of an exported picture.
import type { EdgeSingular, ElementDefinition, StylesheetJson } from "cytoscape";
import { edgesOf, type Framework, type Label, type Labelling } from "../../../notations/argumentation/framework.ts";

/** The result that is shown on the graph. */
export type Colouring = { readonly labelling: Labelling } | { readonly strengths: readonly number[] };

const FILLS: Record<Label, string> = { in: "#7fd69b", ou: "#f5918a", un: "#f7cd62" };
const INK = "#1b2330";
export const MARK_ABOVE = 27;

export const widthOf = (name: string): number => Math.max(54, name.length * 9 + 22);

/** From red at 0, through amber, to green at 1. */
export const strengthColour = (strength: number): string =>
  `hsl(${Math.round(strength < 0.5 ? strength * 86 : 43 + (strength - 0.5) * 192)}, 72%, 68%)`;

function markOf(colouring: Colouring | undefined, at: number): { label: string; fill: string } | undefined {
  if (!colouring) return undefined;
  if ("labelling" in colouring) {
    const label = colouring.labelling[at];
    return label && { label, fill: FILLS[label] };
  }
  const strength = colouring.strengths[at];
  return strength === undefined ? undefined : { label: strength.toFixed(3), fill: strengthColour(strength) };
}

/** Cytoscape gives a node one label, so the text above it is a separate node that ignores the pointer. */
export function elementsOf(framework: Framework, colouring: Colouring | undefined): ElementDefinition[] {
  const nodes = framework.arguments.flatMap(({ id, weight, position: { x, y } = { x: 0, y: 0 } }, at) => {
    const mark = markOf(colouring, at);
    const label = weight === undefined ? id : `${id}\n${weight}`;
    const data = { id: `argument-${at}`, at, label, width: widthOf(id), fill: mark?.fill ?? "#e6ebf3" };
    const node: ElementDefinition = { data, position: { x, y }, classes: "argument" };
    if (!mark) return [node];
    return [node, { data: { id: `mark-${at}`, ...mark }, position: { x, y: y - MARK_ABOVE }, classes: "mark" }];
  });
  const edges = edgesOf(framework).map((edge, at) => ({
    data: {
      id: `edge-${at}`,
      edge,
      // A loop must reach around its argument.
      bend: edge.from === edge.to ? widthOf(framework.arguments[edge.from]?.id ?? "") * 0.6 + 30 : 56,
      source: `argument-${edge.from}`,
      target: `argument-${edge.to}`,
      label: edge.weight === undefined ? "" : String(edge.weight),
    },
    classes: edge.type,
  }));
  return [...nodes, ...edges];
}

const TAG = {
  label: "data(label)",
  color: INK,
  "font-size": 12,
  "text-background-color": "#ffffff",
  "text-background-opacity": 1,
  "text-background-shape": "roundrectangle",
  "text-background-padding": "2px",
} as const;

export const STYLE: StylesheetJson = [
  {
    selector: ".argument",
    style: {
      label: "data(label)",
      shape: "round-rectangle",
      "corner-radius": "27px",
      width: "data(width)",
      height: 54,
      color: INK,
      "font-size": 15,
      "text-valign": "center",
      "text-wrap": "wrap",
      "background-color": "data(fill)",
      "border-width": 1.5,
      "border-color": "#66748a",
    },
  },
  {
    selector: ".mark",
    style: {
      ...TAG,
      events: "no",
      width: 1,
      height: 1,
      "background-opacity": 0,
      "font-weight": "bold",
      "text-valign": "center",
      "text-background-color": "data(fill)",
    },
  },
  {
    selector: "edge",
    style: {
      ...TAG,
      width: 2.5,
      "curve-style": "bezier",
      "control-point-step-size": (edge: EdgeSingular) => edge.data("bend") as number,
      "target-distance-from-node": 8,
      "arrow-scale": 1.4,
    },
  },
  {
    selector: ".attack",
    style: { "line-color": "#dc4437", "target-arrow-color": "#dc4437", "target-arrow-shape": "triangle" },
  },
  {
    selector: ".support",
    style: {
      "line-color": "#347fe0",
      "line-style": "dashed",
      "line-dash-pattern": [1, 5],
      "line-cap": "round",
      "target-arrow-color": "#347fe0",
      "target-arrow-shape": "triangle-tee",
    },
  },
  { selector: ".current", style: { "underlay-color": "#347fe0", "underlay-opacity": 0.3, "underlay-padding": 6 } },
];
