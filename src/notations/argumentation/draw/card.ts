import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { element, type Markup, type Size } from "../../draw/svg.ts";
import { LINE_HEIGHT, textWidth, wrapToWidth, type Font } from "../../draw/text.ts";
import type { Argument } from "../framework.ts";
import type { Box } from "./geometry.ts";

export type Detail = "id" | "summary" | "details";

interface Line {
  readonly text: string;
  readonly font: Font;
  /** A line without an indent is centred. */
  readonly indent?: number;
  readonly bullet?: boolean;
  /** How many of its first characters are a key. */
  readonly italic?: number;
}

/** The text in an argument's box. */
export interface Card extends Size {
  readonly lines: readonly Line[];
}

const NAME: Font = { size: 14, bold: true };
const BODY: Font = { size: 12 };
const SMALL: Font = { size: 11 };
const PADDING = 10;
const INDENT = 12;
const TEXT_WIDTH = 220;

/** `results` are short lines that close the card. */
export function cardOf({ id, summary, details, weight }: Argument, detail: Detail, results: readonly string[]): Card {
  const centred = (text: string | undefined, font: Font): Line[] =>
    text?.trim() ? wrapToWidth(text.trim(), TEXT_WIDTH, font).map((line) => ({ text: line, font })) : [];
  const lines = [
    ...centred(id, NAME),
    ...centred(weight?.toString(), SMALL),
    ...(detail === "id" ? [] : centred(summary, BODY)),
    ...(detail === "details" ? detailLines(details, 0) : []),
    ...results.flatMap((result) => centred(result, { ...SMALL, bold: true })),
  ];
  const widest = lines.reduce((most, { text, font, indent = 0 }) => Math.max(most, indent + textWidth(text, font)), 44);
  const height = lines.reduce((sum, { font }) => sum + font.size * LINE_HEIGHT, 0);
  return { lines, width: widest + 2 * PADDING, height: height + 2 * PADDING };
}

function detailLines(value: unknown, depth: number, key = ""): Line[] {
  if (typeof value === "object" && value !== null) {
    const head = key === "" ? [] : detailLines("", depth, key);
    if (Array.isArray(value))
      return head.concat(value.flatMap((one) => detailLines(one, isRecord(one) ? depth : depth + 1)));
    const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    return head.concat(entries.flatMap(([name, one]) => detailLines(one, depth + 1, `${String(name)}:`)));
  }
  const scalar = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  const text = `${key} ${scalar ? String(value) : ""}`.trim();
  if (text === "") return [];
  const indent = Math.min(depth, 8) * INDENT;
  let left = key.length;
  return wrapToWidth(text, TEXT_WIDTH - indent, SMALL).map((line, index) => {
    const italic = Math.max(left, 0);
    left -= line.length + 1;
    return { text: line, font: SMALL, indent, bullet: depth > 0 && index === 0, italic };
  });
}

export function drawCard({ lines }: Card, box: Box): Markup[] {
  let top = box.y - box.height / 2 + PADDING;
  return lines.flatMap(({ text, font, indent, bullet, italic = 0 }) => {
    const y = top + font.size;
    top += font.size * LINE_HEIGHT;
    const x = indent === undefined ? box.x : box.x - box.width / 2 + PADDING + indent;
    const style = {
      "font-size": font.size,
      "font-weight": font.bold ? "bold" : undefined,
      "text-anchor": indent === undefined ? "middle" : undefined,
    };
    const key = italic > 0 && element("tspan", { "font-style": "italic" }, text.slice(0, italic));
    const line = element("text", { x, y, ...style }, key, text.slice(italic));
    return bullet ? [element("text", { x: x - INDENT + 2, y, ...style }, "•"), line] : [line];
  });
}
