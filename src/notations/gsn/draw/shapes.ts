import { coordinate, type Point, type Size } from "../../draw/svg.ts";
import { textWidth } from "../../draw/text.ts";
import type { Figure } from "./diagram.ts";
import { lineCorners, measureBlock, type TextBlock } from "./text-block.ts";

export const SMALL_FONT = { size: 10 };
/** The height of the strip that names an away element's module. */
export const STRIP = 20;
export const MODULE_ICON = { width: 14, height: 11 };
const PAD = { x: 9, y: 7 };
const TAB = { width: 24, height: 9 };

/** A figure's outline, about a centre at 0,0. */
export interface Shape extends Size {
  readonly block: TextBlock;
  /** How far below the centre the text's centre lies. */
  readonly textY: number;
  readonly ellipse?: boolean;
  /** How far its top lies to the right of its bottom. */
  readonly slant?: number;
  /** The outline's path, about any centre. */
  path(centre: Point): string;
  /** Absent if the outline is the whole box or ellipse. */
  readonly contains?: (point: Point) => boolean;
}

export function shapeOf(figure: Figure): Shape {
  const { type, lines, away } = figure;
  const circle = type === "Solution" || type === "CounterSolution";
  const oval = type === "Assumption" || type === "Justification";
  const block = measureBlock(lines, circle || oval);
  if (type === "Choice") return diamond(block);
  if (away !== undefined) return awayShape(block, away, circle ? 0.5 : oval ? 0.2 : type === "Context" ? 0.1 : 0);
  // The public mark takes the top right corner.
  const top = figure.public ? MODULE_ICON.height : 0;
  if (circle || oval) return ellipse(block, circle, top);
  const width = Math.max(60, block.width + 2 * PAD.x);
  const height = Math.max(34, block.height + 2 * PAD.y) + top;
  if (type === "Context") return roundedBox(block, width, height, top / 2);
  if (type === "Module" || type === "Contract") return tabbedBox(block, width + 10, height, type === "Contract");
  const skew = type === "Strategy" ? Math.min(18, height * 0.3) : 0;
  const [x, y] = [width / 2 + skew * 0.85, height / 2];
  const corners: Corner[] = [
    [skew - x, -y],
    [x, -y],
    [x - skew, y],
    [-x, y],
  ];
  return { ...polygon(block, corners), textY: top / 2, slant: skew };
}

type Corner = readonly [x: number, y: number];

function at(centre: Point, x: number, y: number): string {
  return `${coordinate(centre.x + x)},${coordinate(centre.y + y)}`;
}

function arc(centre: Point, rx: number, ry: number, x: number, y: number): string {
  return `A${coordinate(rx)},${coordinate(ry)} 0 0 1 ${at(centre, x, y)}`;
}

function polygon(block: TextBlock, corners: readonly Corner[]): Shape {
  return {
    block,
    textY: 0,
    width: 2 * Math.max(...corners.map(([x]) => x)),
    height: 2 * Math.max(...corners.map(([, y]) => y)),
    path: (centre) => `M${corners.map(([x, y]) => at(centre, x, y)).join(" L")} Z`,
    contains: ({ x, y }) =>
      corners.filter(([ax, ay], index) => {
        const [bx, by] = corners.at(index - 1) ?? [ax, ay];
        return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
      }).length %
        2 ===
      1,
  };
}

/** Its box has room for the label beside it. */
function diamond(block: TextBlock): Shape {
  const shape = polygon(block, [
    [0, -9],
    [11, 0],
    [0, 9],
    [-11, 0],
  ]);
  return { ...shape, width: shape.width + 1.7 * block.width };
}

function tabbedBox(block: TextBlock, width: number, height: number, contract: boolean): Shape {
  const [x, y] = [width / 2, height / 2 + TAB.height * (contract ? 1 : 0.5)];
  const [top, bottom] = [TAB.height - y, contract ? y - TAB.height : y];
  const lowerTab: Corner[] = contract
    ? [
        [x - TAB.width, y],
        [x - TAB.width, bottom],
      ]
    : [];
  const shape = polygon(block, [
    [-x, -y],
    [TAB.width - x, -y],
    [TAB.width - x, top],
    [x, top],
    [x, y],
    ...lowerTab,
    [-x, bottom],
  ]);
  return { ...shape, textY: (top + bottom) / 2 };
}

function ellipse(block: TextBlock, circle: boolean, top: number): Shape {
  const corners = lineCorners(block).map(({ x, y }) => ({ x: Math.max(x, top), y: y + top }));
  const ratio = circle ? 1 : Math.min(3, Math.max(1.6, block.width / (block.height + 2 * top)));
  const reach = corners.reduce((most, { x, y }) => Math.max(most, Math.hypot(x / ratio, y)), circle ? 24 : 16);
  const [rx, ry] = [reach * ratio + 4, reach + 4];
  return {
    block,
    textY: 0,
    ellipse: true,
    width: 2 * rx,
    height: 2 * ry,
    path: (centre) => `M${at(centre, -rx, 0)} ${arc(centre, rx, ry, rx, 0)} ${arc(centre, rx, ry, -rx, 0)} Z`,
  };
}

function roundedBox(block: TextBlock, width: number, height: number, textY: number): Shape {
  const [x, y] = [width / 2 - 5, height / 2];
  const bulge = Math.min(y, 18);
  return {
    block,
    textY,
    width: 2 * (x + bulge),
    height,
    path: (centre) =>
      `M${at(centre, -x, -y)} L${at(centre, x, -y)} ${arc(centre, bulge, y, x, y)} L${at(centre, -x, y)} ${arc(centre, bulge, y, -x, -y)} Z`,
    contains: (point) => Math.hypot(Math.max(0, Math.abs(point.x) - x) / bulge, point.y / y) <= 1,
  };
}

/** A box on a strip, under a dome whose height is the given part of its width. */
function awayShape(block: TextBlock, module: string, rise: number): Shape {
  const x = Math.max(block.width, textWidth(module, SMALL_FONT) + MODULE_ICON.width + 5, 50) / 2 + PAD.x;
  const dome = 2 * x * rise;
  // The text goes as far up into the dome as its lines allow.
  const headroom = lineCorners(block).reduce((most, corner, index) => {
    const drop = dome * (1 - Math.sqrt(1 - ((corner.x + 3) / x) ** 2));
    return Math.max(most, drop + 2 - (index * block.height) / block.lines.length);
  }, PAD.y);
  const y = (Math.max(dome, headroom + block.height + PAD.y) + STRIP) / 2;
  const spring = dome - y;
  return {
    block,
    textY: y - STRIP - PAD.y - block.height / 2,
    width: 2 * x,
    height: 2 * y,
    path: (centre) =>
      `M${at(centre, -x, spring)} ${dome ? arc(centre, x, dome, x, spring) : `L${at(centre, x, spring)}`} L${at(centre, x, y)} L${at(centre, -x, y)} Z`,
    contains: dome ? (point) => Math.hypot(point.x / x, Math.min(0, point.y - spring) / dome) <= 1 : undefined,
  };
}
