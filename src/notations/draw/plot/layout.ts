import type { Graph as VizGraph } from "@viz-js/viz";
import type { Box, Point, Size } from "../svg.ts";

export interface LayoutNode extends Size {
  readonly id: string;
  /** The outline at which edges stop. Default box. */
  readonly shape?: "box" | "ellipse";
}

export interface LayoutEdge {
  readonly from: string;
  readonly to: string;
  /** Where to leave room for an arrowhead. Default `to`. */
  readonly arrow?: "from" | "to" | "both" | "none";
  /** Moves nodes, but gets no route. */
  readonly invisible?: boolean;
}

export interface LayoutInput {
  readonly nodes: readonly LayoutNode[];
  readonly edges: readonly LayoutEdge[];
  readonly sameRank?: readonly (readonly string[])[];
  readonly direction?: Direction;
  readonly nodeGap?: number;
  readonly rankGap?: number;
}

export const RANK_DIRECTIONS = { down: "TB", right: "LR" } as const;
export type Direction = keyof typeof RANK_DIRECTIONS;

export interface Route {
  /** A start, then three points for each cubic Bézier curve. */
  readonly spline: readonly Point[];
  /** The tips of the arrowheads, which lie beyond the spline's ends. */
  readonly fromTip?: Point;
  readonly toTip?: Point;
}

/** The origin is at the top left. */
export interface Layout extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
  /** In the order of the edges. */
  readonly routes: readonly (Route | undefined)[];
}

/** Runs `dot` and gives its `json0`. Only the caller can stop a run, so the time limit is the caller's. */
export type Graphviz = (graph: VizGraph) => string;

interface Json0 {
  readonly bb: string;
  readonly objects?: readonly { readonly name: string; readonly pos?: string }[];
  readonly edges?: readonly { readonly id: string; readonly pos?: string }[];
}

const POINTS_PER_INCH = 72;
const ARROWS = { from: "back", to: "forward", both: "both", none: "none" };

/** Graphviz is given only numbers and sizes, never user text. */
export function layOut(input: LayoutInput, graphviz: Graphviz): Layout {
  const names = new Map(input.nodes.map(({ id }, index) => [id, `n${index}`]));
  const nameOf = (id: string): string => {
    const name = names.get(id);
    if (name === undefined) throw new RangeError(`the diagram has no node ${id}`);
    return name;
  };
  const result = JSON.parse(graphviz(vizGraph(input, nameOf))) as Json0;
  const [left = 0, bottom = 0, right = 0, top = 0] = result.bb.split(",").map(Number);
  const pointOf = (text: string): Point => {
    const [x = 0, y = 0] = text.split(",").slice(-2).map(Number);
    return { x: x - left, y: top - y };
  };
  const centres = new Map(result.objects?.map(({ name, pos }) => [name, pos]));
  const splines = new Map(result.edges?.map(({ id, pos }) => [id, pos]));
  const boxes = input.nodes.map(({ id, width, height }): [string, Box] => {
    const { x, y } = pointOf(centres.get(nameOf(id)) ?? "");
    return [id, { x: x - width / 2, y: y - height / 2, width, height }];
  });
  const routes = input.edges.map(({ invisible }, index): Route | undefined => {
    const words = splines.get(`e${index}`)?.split(" ");
    if (invisible || !words) return undefined;
    const [start, end] = ["s", "e"].map((mark) => words.find((word) => word.startsWith(mark)));
    return {
      spline: words.filter((word) => word !== start && word !== end).map(pointOf),
      ...(start && { fromTip: pointOf(start) }),
      ...(end && { toTip: pointOf(end) }),
    };
  });
  return { width: right - left, height: top - bottom, boxes: new Map(boxes), routes };
}

function vizGraph(input: LayoutInput, nameOf: (id: string) => string): VizGraph {
  return {
    directed: true,
    graphAttributes: {
      rankdir: RANK_DIRECTIONS[input.direction ?? "down"],
      nodesep: (input.nodeGap ?? 20) / POINTS_PER_INCH,
      ranksep: (input.rankGap ?? 50) / POINTS_PER_INCH,
    },
    nodeAttributes: { fixedsize: true, label: "" },
    nodes: input.nodes.map(({ id, width, height, shape = "box" }) => ({
      name: nameOf(id),
      attributes: { shape, width: width / POINTS_PER_INCH, height: height / POINTS_PER_INCH },
    })),
    edges: input.edges.map(({ from, to, arrow = "to" }, index) => ({
      tail: nameOf(from),
      head: nameOf(to),
      attributes: { id: `e${index}`, dir: ARROWS[arrow] },
    })),
    subgraphs: (input.sameRank ?? []).map((ids) => ({
      graphAttributes: { rank: "same" },
      nodes: ids.map((id) => ({ name: nameOf(id) })),
    })),
  };
}
