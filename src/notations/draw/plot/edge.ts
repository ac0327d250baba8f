import { element, pointList, type Markup, type Point } from "../svg.ts";
import type { Route } from "./layout.ts";

export interface EdgeStyle {
  readonly colour: string;
  readonly width: number;
  readonly dash?: string;
  readonly head: "solid" | "hollow" | "diamond";
}

/** The corners of each arrowhead: how far towards the tip, and how far to the side. */
const HEADS = {
  solid: { along: [0, 1, 0], aside: [0.4, 0, -0.4] },
  hollow: { along: [0, 1, 0], aside: [0.45, 0, -0.45] },
  diamond: { along: [-0.4, 0.3, 1, 0.3], aside: [0, 0.5, 0, -0.5] },
};

/** Arrowheads are polygons, since not every renderer has markers. */
export function drawEdge({ spline, fromTip, toTip }: Route, style: EdgeStyle): Markup {
  const d = `M${pointList(spline.slice(0, 1))}C${pointList(spline.slice(1))}`;
  return element(
    "g",
    { stroke: style.colour, "stroke-width": style.width },
    element("path", { d, fill: "none", "stroke-dasharray": style.dash }),
    arrowhead(spline[0], fromTip, style),
    arrowhead(spline.at(-1), toTip, style),
  );
}

function arrowhead(base: Point | undefined, tip: Point | undefined, { head, colour }: EdgeStyle): Markup | undefined {
  if (!base || !tip) return undefined;
  const [dx, dy] = [tip.x - base.x, tip.y - base.y];
  const corners = HEADS[head].along.map((along, index) => {
    const aside = HEADS[head].aside[index] ?? 0;
    return { x: base.x + dx * along - dy * aside, y: base.y + dy * along + dx * aside };
  });
  return element("polygon", { points: pointList(corners), fill: head === "hollow" ? "#ffffff" : colour });
}
