import { element, linked, type Content, type Markup, type Point, type Size } from "../../draw/svg.ts";
import { textWidth } from "../../draw/text.ts";
import type { Line, Span } from "./markup.ts";

export const FONT_SIZE = 12;
const LINE = 15;
const BASELINE = 11.5;
const HANG = 11;

export interface TextBlock extends Size {
  readonly lines: readonly Line[];
  readonly widths: readonly number[];
  readonly centred: boolean;
}

/** A list is never centred. */
export function measureBlock(lines: readonly Line[], centred = false): TextBlock {
  const widths = lines.map(({ spans, listed }) =>
    spans.reduce(
      (sum, { text, emphasis }) => sum + textWidth(text, { size: FONT_SIZE, bold: emphasis === "bold" }),
      listed ? HANG : 0,
    ),
  );
  return {
    lines,
    widths,
    centred: centred && !lines.some(({ listed }) => listed),
    width: widths.reduce((most, width) => Math.max(most, width), 0),
    height: lines.length * LINE,
  };
}

/** How far each line's farthest corner lies from the block's centre. */
export function lineCorners({ widths, width, height, centred }: TextBlock): Point[] {
  return widths.map((own, index) => ({
    x: (centred ? own : width) / 2,
    y: Math.abs((index + 0.5) * LINE - height / 2) + LINE / 2,
  }));
}

export function drawBlock({ lines, width, height, centred }: TextBlock, centre: Point, fill?: string): Content {
  const left = centre.x - width / 2;
  return lines.map(({ spans, listed, bullet }, index) => {
    const y = centre.y - height / 2 + index * LINE + BASELINE;
    const place = centred ? { x: centre.x, y, "text-anchor": "middle" } : { x: left + (listed ? HANG : 0), y };
    return [
      bullet !== undefined && element("text", { x: left, y, fill }, bullet),
      spans.length > 0 && element("text", { ...place, fill }, spans.map(drawSpan)),
    ];
  });
}

function drawSpan({ text, emphasis, href }: Span): Markup | string {
  if (emphasis === undefined && href === undefined) return text;
  const style = {
    class: emphasis,
    "font-weight": emphasis === "bold" ? "bold" : undefined,
    "font-style": emphasis === "italic" ? "italic" : undefined,
    "text-decoration": href === undefined ? undefined : "underline",
  };
  return linked(href, element("tspan", style, text));
}
