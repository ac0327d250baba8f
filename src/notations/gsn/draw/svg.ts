import {
  coordinate,
  element,
  FONT_FAMILY,
  onLines,
  type Box,
  type Content,
  type Markup,
  type Point,
} from "../../draw/svg.ts";
import { layOutGsn } from "../layout/index.ts";
import type { GsnLayout, GsnLayoutNode } from "../layout/types.ts";
import type { Diagram, Stylesheet, ViewOptions } from "./diagram.ts";
import { drawArrow, drawMarks, reachOutline, samples } from "./draw-arrow.ts";
import { drawFigure, type Placed } from "./draw-figure.ts";
import type { Line } from "./markup.ts";
import { LEGEND_ID, SvgIds } from "./names.ts";
import { shapeOf } from "./shapes.ts";
import { GREY, Sheet } from "./sheet.ts";
import { drawBlock, FONT_SIZE, measureBlock } from "./text-block.ts";

const MARGIN = 10;
const LEGEND = { gap: 20, padding: 8 };

export function diagramSvg(diagram: Diagram, options: ViewOptions): string {
  const { title, figures, arrows } = diagram;
  const shaped = figures.map((figure) => ({ figure, shape: shapeOf(figure) }));
  const nodes = shaped.map(({ figure, shape: { width, height, ellipse, slant } }): GsnLayoutNode => {
    return { ...figure, width, height, slant, shape: ellipse ? "ellipse" : "box" };
  });
  const layout = layOutGsn(nodes, arrows);
  const drawAt = (origin: Point): Drawing => draw(diagram, shaped, layout, origin, options);
  let drawing = drawAt({ x: MARGIN, y: MARGIN });
  // A label can hang over the layout's top or left. Moving all else keeps the file free of transforms.
  const taken = bounds(drawing.sheet.boxes);
  if (Math.min(taken.x, taken.y) < MARGIN / 2) drawing = drawAt({ x: 2 * MARGIN - taken.x, y: 2 * MARGIN - taken.y });
  const { sheet, content } = drawing;
  const { x, y, width, height } = bounds(sheet.boxes);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    class: "gsndiagram",
    viewBox: `0 0 ${Math.ceil(x + width + MARGIN)} ${Math.ceil(y + height + MARGIN)}`,
    "font-family": FONT_FAMILY,
    "font-size": FONT_SIZE,
  };
  const pieces = [
    element("title", {}, title),
    ...(options.stylesheets ?? []).map(styleElement),
    element("defs", {}, [...sheet.definitions.values()]),
    ...content,
  ];
  return `${element("svg", root, onLines(pieces)).svg}\n`;
}

interface Drawing {
  readonly sheet: Sheet;
  readonly content: readonly Content[];
}

function draw(
  { figures, arrows, legend }: Diagram,
  shaped: readonly Omit<Placed, "centre">[],
  layout: GsnLayout,
  origin: Point,
  options: ViewOptions,
): Drawing {
  const moved = ({ x, y }: Point): Point => ({ x: x + origin.x, y: y + origin.y });
  const placed = new Map<string, Placed>(
    shaped.map((each) => [each.figure.id, { ...each, centre: moved(layout.nodes.get(each.figure.id) ?? origin) }]),
  );
  const routes = arrows.flatMap((arrow, index) => {
    const route = layout.edges[index];
    if (!route) return [];
    const started = reachOutline(route.path.map(moved).reverse(), placed.get(arrow.from)).toReversed();
    const path = arrow.toEdge ? started : reachOutline(started, placed.get(arrow.to));
    return [{ arrow, middle: moved(route.middle), path }];
  });

  const sheet = new Sheet(new SvgIds(figures.flatMap(({ svgId }) => svgId ?? [])), options.idPrefix);
  const drawn = [...placed.values()].map((each) => drawFigure(each, sheet));
  // Keeping labels clear of edges needs many more sample points than measuring the canvas does.
  const labelled = arrows.some(({ claimPoints = [], multiplicity }) => claimPoints.length > 0 || multiplicity);
  for (const { path } of routes) for (const point of samples(path, labelled ? 24 : 4)) sheet.occupy(point, 2, 2);
  const content: Content[] = [
    ...routes.map(({ arrow, path }) => drawArrow(arrow, path, sheet)),
    ...drawn,
    ...routes
      .map(({ arrow, path, middle }) => drawMarks(arrow, path, middle, sheet))
      .filter((marks) => marks.length > 0),
    legend && drawLegend(legend, sheet),
  ];

  return { sheet, content };
}

function bounds(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [x, y, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    x = Math.min(x, box.x);
    y = Math.min(y, box.y);
    right = Math.max(right, box.x + box.width);
    bottom = Math.max(bottom, box.y + box.height);
  }
  return { x, y, width: right - x, height: bottom - y };
}

/** At the bottom right, and below the drawing only if that corner is taken. */
function drawLegend(lines: readonly Line[], sheet: Sheet): Markup {
  const block = measureBlock(lines);
  const [width, height] = [block.width + 2 * LEGEND.padding, block.height + 2 * LEGEND.padding];
  const all = bounds(sheet.boxes);
  const x = Math.max(all.x, all.x + all.width - width);
  const above = bounds(sheet.boxes.filter((box) => box.x + box.width > x - LEGEND.gap));
  const y = Math.max(above.y + above.height + LEGEND.gap, all.y + all.height - height);
  const centre = { x: x + width / 2, y: y + height / 2 };
  sheet.occupy(centre, width, height);
  const d = `M${coordinate(x)},${coordinate(y)} h${coordinate(width)} v${height} h${coordinate(-width)} Z`;
  const outline = element("path", { class: "border", d, fill: "none", stroke: GREY.line });
  return element(
    "g",
    { id: sheet.prefix + LEGEND_ID, class: "gsnmodule gsnlegend" },
    outline,
    drawBlock(block, centre),
  );
}

/** One style element each, since @import works only at the start of a stylesheet. */
function styleElement(stylesheet: Stylesheet): Markup {
  if ("css" in stylesheet) return element("style", {}, stylesheet.css.replace(/^\uFEFF/, ""));
  const address = stylesheet.href.replace(/["\\\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `);
  return element("style", {}, `@import url("${address}");`);
}
