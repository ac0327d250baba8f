import cytoscape from "cytoscape";
import { edgesOf, type Framework } from "../../../notations/argumentation/framework.ts";
import type { Point } from "../../../notations/draw/svg.ts";
import { widthOf } from "./elements.ts";

export const LAYOUTS = {
  cose: "Force-directed",
  circle: "Circle",
  concentric: "Concentric",
  grid: "Grid",
  breadthfirst: "Breadth-first",
  random: "Random",
} as const;
export type Layout = keyof typeof LAYOUTS;

const SPACING = 150;
/** Each round of the force-directed layout compares every pair, and the page waits for it. */
const MOST_FOR_FORCES = 300;

export const isLayout = (name: string): name is Layout => Object.hasOwn(LAYOUTS, name);

export function layoutOf({ layout = "", arguments: declared }: Framework): Layout {
  if (isLayout(layout)) return layout;
  return declared.length > MOST_FOR_FORCES ? "grid" : "cose";
}

/** Gives every argument a new position. */
export function laidOut(framework: Framework, name: Layout): Framework {
  const count = framework.arguments.length;
  const side = SPACING * Math.sqrt(count);
  const cy = cytoscape({
    headless: true,
    styleEnabled: true,
    style: [{ selector: "node", style: { width: "data(size)", height: 80 } }],
    layout: { name: "preset" },
    elements: [
      ...framework.arguments.map(({ id }, at) => ({ data: { id: String(at), size: widthOf(id) + 30 } })),
      ...edgesOf(framework).map(({ from, to }) => ({ data: { source: String(from), target: String(to) } })),
    ],
  });
  const common = { animate: false, fit: false, boundingBox: { x1: 0, y1: 0, w: side * 1.3, h: side } };
  const numIter = Math.max(10, Math.min(1000, Math.round(2e7 / count ** 2)));
  const own = {
    cose: { numIter, randomize: true, boundingBox: undefined, nodeRepulsion: () => 40_000, idealEdgeLength: () => 70 },
    breadthfirst: { directed: true, spacingFactor: 1 },
  };
  if (count > 0) cy.layout({ name, ...common, ...(name === "cose" || name === "breadthfirst" ? own[name] : {}) }).run();
  const placed = framework.arguments.map((argument, at) => ({
    ...argument,
    position: rounded(cy.getElementById(String(at)).position()),
  }));
  cy.destroy();
  return { ...framework, arguments: placed };
}

/** Positions that exist are kept. Arguments without one go in rows below the others. */
export function placed(framework: Framework): Framework {
  const known = framework.arguments.flatMap(({ position }) => position ?? []);
  if (known.length === framework.arguments.length) return framework;
  if (known.length === 0) return laidOut(framework, layoutOf(framework));
  const left = known.reduce((least, { x }) => Math.min(least, x), Infinity);
  const bottom = known.reduce((most, { y }) => Math.max(most, y), -Infinity);
  const columns = Math.ceil(Math.sqrt(framework.arguments.length));
  let next = 0;
  const declared = framework.arguments.map((argument) => {
    if (argument.position) return argument;
    const [column, row] = [next % columns, 1 + Math.floor(next++ / columns)];
    return { ...argument, position: { x: left + column * SPACING, y: bottom + row * SPACING } };
  });
  return { ...framework, arguments: declared };
}

export const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
