import { formatRange } from "../../core/model/wording.ts";
import type { History } from "../../core/protocol/report.ts";
import { coordinate, element, svgDocument, type Content, type Markup } from "./svg.ts";

export interface ChartOptions {
  readonly title: string;
  /** For a chart inline in a page: takes its colours from the CSS variables --text, --border and --link. */
  readonly themed?: boolean;
}

export interface TimePoint {
  /** Such as a date or a commit. Points are evenly spaced, oldest first. */
  readonly label: string;
  /** From 0 to 1. Without one the line has a gap. */
  readonly value: number | undefined;
  /** The value is not known: it lies from `value` to this. */
  readonly upTo?: number | undefined;
  /** It was worked out with today's files, which Git ignores. */
  readonly borrowed?: boolean | undefined;
}

const SIZE = { width: 480, height: 240 };
const AREA = { left: 48, right: 456, top: 44, bottom: 204 };
const BINS = 10;
const BORROWED = "with today's ignored files";
const PLAIN = { text: "#1f2328", grid: "#d0d7de", data: "#0b62b8", background: "#ffffff" };
const THEMED = { text: "var(--text)", grid: "var(--border)", data: "var(--link)", background: "none" };

type Palette = typeof PLAIN;

/** How many scores fall in each tenth of 0 to 1. The last includes 1. */
export function histogramBins(scores: readonly number[]): number[] {
  const counts = new Array<number>(BINS).fill(0);
  for (const score of scores) {
    // A mean that should be 0.3 may be a hair below it.
    const bin = Math.min(BINS - 1, Math.max(0, Math.floor(score * BINS + 1e-9)));
    counts[bin] = (counts[bin] ?? 0) + 1;
  }
  return counts;
}

export function histogramSvg(scores: readonly number[], options: ChartOptions): string {
  const palette = options.themed ? THEMED : PLAIN;
  const counts = histogramBins(scores);
  const top = Math.ceil(Math.max(1, ...counts) / 2) * 2;
  const width = (AREA.right - AREA.left) / BINS;
  const bars = counts.map((count, bin) => {
    const x = across(bin / BINS);
    const y = up(count / top);
    const bar = { x: x + 2, y, width: width - 4, height: AREA.bottom - y, fill: palette.data };
    const range = `${bin / BINS} to ${(bin + 1) / BINS}: ${count}`;
    return count > 0 && [element("rect", bar, element("title", {}, range)), label(`${count}`, x + width / 2, y - 4)];
  });
  const ticks = [0, 0.2, 0.4, 0.6, 0.8, 1].map((tick) => label(`${tick}`, across(tick), AREA.bottom + 18));
  return chart(options, palette, top, [bars, ticks]);
}

export function timeSeriesSvg(points: readonly TimePoint[], options: ChartOptions): string {
  const palette = options.themed ? THEMED : PLAIN;
  const last = points.length - 1;
  const xOf = (index: number): number => across(last === 0 ? 0.5 : index / last);
  const radius = last > 40 ? 1.5 : 3;
  let path = "";
  const bands: Markup[] = [];
  const dots = points.map((point, index) => {
    const { label: when, value, upTo, borrowed } = point;
    if (value === undefined) return undefined;
    const [x, before] = [xOf(index), points[index - 1]];
    if (before?.value !== undefined && (upTo ?? before.upTo) !== undefined) {
      const left = xOf(index - 1);
      const corners = [
        left,
        up(before.value),
        left,
        up(before.upTo ?? before.value),
        x,
        up(upTo ?? value),
        x,
        up(value),
      ];
      bands.push(element("polygon", { points: corners.map(coordinate).join(" "), fill: palette.data, opacity: 0.2 }));
    }
    const paint = borrowed ? { fill: "none", stroke: palette.data, "stroke-width": 1.5 } : { fill: palette.data };
    const shown = upTo === undefined ? Number(value.toFixed(5)) : formatRange(value, upTo, 5);
    const tip = element("title", {}, `${when}: ${shown}${borrowed ? `, ${BORROWED}` : ""}`);
    if (upTo !== undefined) {
      const bar = { x: x - radius, y: up(upTo), width: 2 * radius, height: Math.max(1, up(value) - up(upTo)) };
      return element("rect", { ...bar, ...paint, opacity: 0.55 }, tip);
    }
    const follows = before?.value !== undefined && before.upTo === undefined;
    path += `${follows ? "L" : "M"}${coordinate(x)} ${coordinate(up(value))}`;
    return element("circle", { cx: x, cy: up(value), r: borrowed ? radius + 2 : radius, ...paint }, tip);
  });
  const key = [
    points.some(({ upTo }) => upTo !== undefined) && "Band: only a range is known.",
    points.some(({ borrowed }) => borrowed) && `Hollow: ${BORROWED}.`,
  ].filter(Boolean);
  const legend = key.length > 0 && label(key.join(" "), AREA.left, SIZE.height - 4, "start");
  const ends = points.map(({ label: when }, index) => {
    const anchor = last === 0 ? "middle" : index === 0 ? "start" : "end";
    return (index === 0 || index === last) && label(when, xOf(index), AREA.bottom + 18, anchor);
  });
  const line = path !== "" && element("path", { d: path, fill: "none", stroke: palette.data, "stroke-width": 2 });
  return chart(options, palette, 1, [bands, line, dots, ends, legend]);
}

function chart({ title }: ChartOptions, palette: Palette, top: number, content: Content): string {
  const grid = [0, 0.5, 1].map((share) => [
    element("line", { x1: AREA.left, x2: AREA.right, y1: up(share), y2: up(share), stroke: palette.grid }),
    label(`${share * top}`, AREA.left - 6, up(share) + 4, "end"),
  ]);
  const heading = element("text", { x: AREA.left, y: 20, "font-size": 13, "font-weight": "bold" }, title);
  return svgDocument({ ...SIZE, title, background: palette.background }, [
    element("g", { fill: palette.text, "font-size": 11 }, heading, grid, content),
  ]);
}

function label(text: string, x: number, y: number, anchor = "middle"): Markup {
  return element("text", { x, y, "text-anchor": anchor }, text);
}

function across(share: number): number {
  return AREA.left + share * (AREA.right - AREA.left);
}

function up(share: number): number {
  return AREA.bottom - share * (AREA.bottom - AREA.top);
}

/** One item's past as a chart's points. `labelOf` words a commit. */
export function timePoints(
  { points }: History,
  { scores, upTo }: History["series"][number],
  labelOf: (point: History["points"][number]) => string,
): TimePoint[] {
  return points.map((point, index) => ({
    label: point.present ? "this report" : labelOf(point),
    value: scores[index] ?? undefined,
    upTo: upTo?.[index] ?? undefined,
    borrowed: point.borrowed !== undefined,
  }));
}
