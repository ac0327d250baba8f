import { coordinate, element, svgDocument, type Box, type Content, type Point } from "../svg.ts";
import { textLines, textWidth } from "../text.ts";
import { cardSize, drawCard, outline } from "./card.ts";
import { drawEdge } from "./edge.ts";
import { layOut, type Graphviz, type LayoutEdge } from "./layout.ts";
import { INK, LINK_STYLES, SCORE_BANDS, type Plot } from "./model.ts";

const MARGIN = 20;
const TITLE = { size: 15, bold: true };
const KEY = { top: 50, column: 165, row: 22, rows: 3 };
const GRAPH_TOP = KEY.top + KEY.rows * KEY.row + MARGIN;

export function plotSvg(plot: Plot, graphviz: Graphviz): string {
  const { title, items, links, sameRank, direction } = plot;
  const edges: LayoutEdge[] = [
    ...links.map(({ above, below, kind }): LayoutEdge => ({
      from: above,
      to: below,
      arrow: kind === "defeats" ? "from" : "to",
    })),
    ...plot.invisible.map(([from, to]) => ({ from, to, invisible: true })),
  ];
  const nodes = items.map((item) => ({ id: item.name, ...cardSize(item) }));
  const layout = layOut({ nodes, edges, sameRank, direction, rankGap: direction === "right" ? 110 : 55 }, graphviz);
  const inner = Math.max(layout.width, 3 * KEY.column, textWidth(title, TITLE));
  const drawn = [
    links.map(({ kind }, index) => {
      const route = layout.routes[index];
      return route && [drawEdge(route, LINK_STYLES[kind]), "\n"];
    }),
    items.map((item) => {
      const box = layout.boxes.get(item.name);
      return box && [drawCard(item, box), "\n"];
    }),
  ];
  const left = MARGIN + (inner - layout.width) / 2;
  return svgDocument({ title, width: inner + 2 * MARGIN, height: GRAPH_TOP + layout.height + MARGIN }, [
    textLines([title], TITLE, { x: MARGIN, y: MARGIN - 4, fill: INK.text }),
    element("g", { fill: INK.text }, element("title", {}, "Legend"), legend()),
    element("g", { transform: `translate(${coordinate(left)} ${GRAPH_TOP})` }, "\n", drawn),
  ]);
}

function legend(): Content {
  const keys: (readonly [meaning: string, draw: (box: Box) => Content])[] = [
    ...SCORE_BANDS.map(
      ({ meaning, fill, bar }) => [meaning, (box: Box) => element("rect", { ...box, fill, stroke: bar })] as const,
    ),
    ["reviewed item", (box) => outline(box, true, false)],
    ["unreviewed item", (box) => outline(box, false, false)],
    ["defeater", (box) => outline(box, true, true)],
    ...Object.values(LINK_STYLES).map((style) => {
      const draw = ({ x, y, width, height }: Box): Content => {
        const at = (along: number): Point => ({ x: x + along, y: y + height / 2 });
        return drawEdge({ spline: [0, 0, width - 9, width - 9].map(at), toTip: at(width) }, style);
      };
      return [style.meaning, draw] as const;
    }),
  ];
  return keys.map(([meaning, draw], index) => {
    const x = MARGIN + Math.floor(index / KEY.rows) * KEY.column;
    const y = KEY.top + (index % KEY.rows) * KEY.row;
    return [draw({ x, y, width: 36, height: 15 }), textLines([meaning], { size: 11 }, { x: x + 44, y })];
  });
}
