import { element, pointList, type Content, type Point } from "../../draw/svg.ts";
import { textWidth } from "../../draw/text.ts";
import type { Arrow, Head } from "./diagram.ts";
import type { Placed } from "./draw-figure.ts";
import { slug } from "./names.ts";
import { SMALL_FONT } from "./shapes.ts";
import { INK, type Sheet } from "./sheet.ts";

export const SUSPECT_COLOUR = "#c62828";

const CLASSES: Readonly<Record<Head, string>> = {
  support: "gsninspby gsnspby",
  context: "gsninctxt",
  challenge: "gsnchllngs",
  composite: "gsncomposite",
};

/** The layout ends a path at a bounding box. This extends it to the shape's outline. */
export function reachOutline(path: readonly Point[], placed: Placed | undefined): readonly Point[] {
  const end = path.at(-1);
  const contains = placed?.shape.contains;
  if (!end || !contains) return path;
  const before = path.findLast(({ x, y }) => Math.hypot(x - end.x, y - end.y) > 0.5) ?? end;
  const { centre, shape, figure } = placed;
  if (figure.type === "Choice") {
    const x = centre.x;
    const y = centre.y + (Math.sign(end.y - centre.y) * shape.height) / 2;
    // Alternatives fork at the diamond's tip, so the straight stub at its box goes.
    const kept = path.length > 4 && end.y > centre.y ? path.slice(0, -3) : path;
    return [...kept.slice(0, -2), { x, y: kept.at(-2)?.y ?? y }, { x, y }];
  }
  for (const [from, to] of [
    [before, end],
    [end, centre],
  ] as const) {
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    for (let step = 0; step < Math.min(shape.width, shape.height) / 2; step += 0.5) {
      const point = { x: end.x + ((to.x - from.x) * step) / length, y: end.y + ((to.y - from.y) * step) / length };
      if (contains({ x: point.x - centre.x, y: point.y - centre.y }))
        return step > 0.5 ? [...path.slice(0, -1), point] : path;
    }
  }
  return path;
}

/** Points along a path of cubic curves. */
export function samples(path: readonly Point[], each: number): Point[] {
  const points = path.slice(0, 1);
  for (let first = 0; first + 3 < path.length; first += 3) {
    const controls = path.slice(first, first + 4);
    for (let step = 1; step <= each; step++) {
      const [t, u] = [step / each, 1 - step / each];
      const weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      const blend = (axis: "x" | "y"): number =>
        controls.reduce((sum, point, index) => sum + point[axis] * (weights[index] ?? 0), 0);
      points.push({ x: blend("x"), y: blend("y") });
    }
  }
  return points;
}

export function drawArrow({ kind, head, tail, suspect }: Arrow, path: readonly Point[], sheet: Sheet): Content {
  const classes = new Set(["gsnedge", CLASSES[head ?? kind], tail && CLASSES[tail], suspect && "gsn_suspect"]);
  return element("path", {
    class: [...classes].filter(Boolean).join(" "),
    d: `M${pointList(path.slice(0, 1))} C${pointList(path.slice(1))}`,
    fill: "none",
    stroke: suspect ? SUSPECT_COLOUR : INK,
    "stroke-dasharray": suspect ? "2 3" : kind === "challenge" ? "6 4" : undefined,
    "stroke-width": suspect ? 2 : undefined,
    "marker-start": tail && sheet.marker(tail, true),
    "marker-end": head && sheet.marker(head),
  });
}

/** The marks on an arrow, in a row about its middle. */
export function drawMarks(arrow: Arrow, path: readonly Point[], middle: Point, sheet: Sheet): Content[] {
  const { from, to, claimPoints = [], multiplicity } = arrow;
  const ball = (name: string, { x, y }: Point, fill: string): Content =>
    element("circle", { class: name, cx: x, cy: y, r: 5, fill, stroke: INK });
  const marks: ((at: Point) => Content)[] = [];
  if (arrow.optional) marks.push((at) => ball("gsnoptional", at, "#ffffff"));
  if (multiplicity) marks.push((at) => [ball("gsnmultiplicity", at, INK), beside(multiplicity.label ?? "", at, sheet)]);
  if (claimPoints.length > 0) {
    const id = sheet.prefix + sheet.ids.unique(slug(["acp", from, to, ...claimPoints].join("_")));
    const classes = ["gsnacp", ...claimPoints.map((name) => `acp_${slug(name)}`)].join(" ");
    marks.push((at) =>
      element("g", { id, class: classes }, sheet.symbol("acp", at), beside(claimPoints.join(", "), at, sheet)),
    );
  }
  if (arrow.defeated) marks.push((at) => sheet.symbol("defeated_cross", at));
  return marks.map((mark, index) => mark(along(path, middle, (index - (marks.length - 1) / 2) * 14)));
}

/** The point of the path that lies so far after its middle, or before it. */
function along(path: readonly Point[], middle: Point, offset: number): Point {
  if (offset === 0) return middle;
  const points = samples(path, 64);
  const distances = points.map(({ x, y }) => Math.hypot(x - middle.x, y - middle.y));
  const nearest = distances.indexOf(Math.min(...distances));
  const onward = offset > 0 ? points.slice(nearest) : points.slice(0, nearest).reverse();
  return onward.find(({ x, y }) => Math.hypot(x - middle.x, y - middle.y) >= Math.abs(offset)) ?? middle;
}

/** On the first side of the mark where nothing is in the way. */
function beside(text: string, { x, y }: Point, sheet: Sheet): Content {
  const [width, height] = [textWidth(text, SMALL_FONT), SMALL_FONT.size];
  const right = { x: x + 9, y };
  const sides = [
    right,
    { x: x - 9 - width, y },
    ...[-13, 13, -26, 26, -39, 39].flatMap((dy) =>
      [x - width / 2, x + 4, x - 4 - width].map((left) => ({ x: left, y: y + dy })),
    ),
  ];
  return sheet.label(
    text,
    sides.find((side) => sheet.isFree({ x: side.x, y: side.y - height / 2, width, height })) ?? right,
  );
}
