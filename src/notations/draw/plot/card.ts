import { element, linked, pointList, type Box, type Markup, type Size, type SvgAttributes } from "../svg.ts";
import { LINE_HEIGHT, textLines, textWidth } from "../text.ts";
import { bandOf, INK, scoreLabel, statusLines, type PlotItem } from "./model.ts";

const NAME = { size: 12, bold: true };
const BODY = { size: 12 };
const STATUS = { size: 10 };
const PAD = 10;
const HEAD = 28;
const BAR = 4;
const CUT = 9;

export function cardSize(item: PlotItem): Size {
  const status = statusLines(item);
  const widths = [
    textWidth(`${item.name}    ${scoreLabel(item.score)}`, NAME),
    ...item.lines.map((line) => textWidth(line, BODY)),
    ...status.map((line) => textWidth(line, STATUS)),
  ];
  return {
    width: Math.ceil(widths.reduce((a, b) => Math.max(a, b)) + 2 * PAD),
    height: Math.ceil(statusTop(item) + status.length * STATUS.size * LINE_HEIGHT + 8),
  };
}

function statusTop({ lines }: PlotItem): number {
  return HEAD + BAR + 10 + lines.length * BODY.size * LINE_HEIGHT;
}

export function drawCard(item: PlotItem, box: Box): Markup {
  const { x, y, width } = box;
  const { fill, bar } = bandOf(item.score);
  const defeater = item.state !== undefined;
  const cut = defeater ? CUT : 0;
  const doubted = defeater || item.standing === "in doubt" || item.standing === "defeated";
  const statusInk = doubted ? INK.bad : item.reviewed ? INK.muted : INK.warn;
  const card = element(
    "g",
    { fill: INK.text },
    element("title", {}, item.name),
    polygon(box, cut, cut, { fill: "#ffffff" }),
    polygon({ ...box, height: HEAD + BAR }, cut, 0, { fill }),
    item.score > 0 && element("rect", { x, y: y + HEAD, width: width * item.score, height: BAR, fill: bar }),
    outline(box, item.reviewed, defeater),
    textLines([item.name], NAME, { x: x + PAD, y: y + 7 }),
    textLines([scoreLabel(item.score)], NAME, { x: x + width - PAD, y: y + 7, anchor: "end" }),
    textLines(item.lines, BODY, { x: x + PAD, y: y + HEAD + BAR + 5 }),
    textLines(statusLines(item), STATUS, { x: x + PAD, y: y + statusTop(item), fill: statusInk }),
  );
  return linked(item.url, card);
}

export function outline(box: Box, reviewed: boolean, defeater: boolean): Markup {
  const cut = defeater ? Math.min(CUT, box.height / 3) : 0;
  return polygon(box, cut, cut, {
    fill: "none",
    stroke: defeater ? INK.bad : reviewed ? INK.muted : INK.warn,
    "stroke-width": defeater || !reviewed ? 1.8 : 1,
    "stroke-dasharray": reviewed ? undefined : "6 3",
  });
}

/** A box with so much cut from its upper and its lower corners. */
function polygon({ x, y, width, height }: Box, upper: number, lower: number, paint: SvgAttributes): Markup {
  const [right, bottom] = [x + width, y + height];
  const corners = [
    { x, y: y + upper },
    { x: x + upper, y },
    { x: right - upper, y },
    { x: right, y: y + upper },
    { x: right, y: bottom - lower },
    { x: right - lower, y: bottom },
    { x: x + lower, y: bottom },
    { x, y: bottom - lower },
  ];
  return element("polygon", { points: pointList(corners), ...paint });
}
