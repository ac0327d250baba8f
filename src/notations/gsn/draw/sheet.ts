import { element, type Box, type Markup, type Point } from "../../draw/svg.ts";
import { textWidth } from "../../draw/text.ts";
import type { Head } from "./diagram.ts";
import type { SvgIds } from "./names.ts";
import { SMALL_FONT } from "./shapes.ts";

export const INK = "#000000";
export const GREY = { line: "#c0c0c0", text: "#808080" };

const HEADS: Readonly<Record<Head, { id: string; d: string; fill: string }>> = {
  support: { id: "supportedby_arrow", d: "M1,1 L11,5 L1,9 Z", fill: INK },
  context: { id: "incontextof_arrow", d: "M1,1 L11,5 L1,9 Z", fill: "#ffffff" },
  challenge: { id: "challenges_arrow", d: "M2,1 L11,5 L2,9", fill: "none" },
  composite: { id: "composite_arrow", d: "M5,1 L11,5 L5,9 M0.5,1 L6.5,5 L0.5,9", fill: "none" },
};

const SYMBOLS = {
  module_icon: { width: 14, height: 11, d: "M0.5,3.5 V0.5 H6 V3.5 M0.5,3.5 H13.5 V10.5 H0.5 Z", fill: "none" },
  acp: { width: 10, height: 10, d: "M0.5,0.5 H9.5 V9.5 H0.5 Z", fill: INK },
  defeated_cross: { width: 18, height: 18, d: "M1,1 L17,17 M17,1 L1,17", fill: "none", "stroke-width": 2 },
};

/** What the parts of one SVG share: its ids, its definitions, and the room that they have taken. */
export class Sheet {
  readonly boxes: Box[] = [];
  readonly definitions = new Map<string, Markup>();
  readonly ids: SvgIds;
  readonly prefix: string;

  constructor(ids: SvgIds, prefix = "") {
    this.ids = ids;
    this.prefix = prefix;
  }

  occupy({ x, y }: Point, width: number, height: number): void {
    this.boxes.push({ x: x - width / 2, y: y - height / 2, width, height });
  }

  /** The value of `marker-end` or, turned round, of `marker-start`. */
  marker(head: Head, start = false): string {
    const { d, fill } = HEADS[head];
    const id = `${this.prefix}${HEADS[head].id}${start ? "_start" : ""}`;
    if (!this.definitions.has(id)) {
      // Not every renderer knows `auto-start-reverse`.
      const path = element("path", { d, fill, stroke: INK, transform: start ? "rotate(180 6.5 5)" : undefined });
      const frame = { markerWidth: 13, markerHeight: 10, refX: start ? 1.5 : 11.5, refY: 5 };
      this.definitions.set(
        id,
        element("marker", { id, ...frame, orient: "auto", markerUnits: "userSpaceOnUse" }, path),
      );
    }
    return `url(#${id})`;
  }

  symbol(name: keyof typeof SYMBOLS, centre: Point, stroke = INK): Markup {
    const { width, height, ...path } = SYMBOLS[name];
    const id = this.prefix + name;
    this.definitions.set(id, element("symbol", { id, viewBox: `0 0 ${width} ${height}` }, element("path", path)));
    this.occupy(centre, width, height);
    return element("use", { href: `#${id}`, x: centre.x - width / 2, y: centre.y - height / 2, width, height, stroke });
  }

  /** Small text, from the middle of its left side. */
  label(text: string, { x, y }: Point, fill?: string): Markup | undefined {
    if (text === "") return undefined;
    const width = textWidth(text, SMALL_FONT);
    this.occupy({ x: x + width / 2, y }, width, SMALL_FONT.size);
    return element("text", { x, y: y + 3.5, "font-size": SMALL_FONT.size, fill }, text);
  }

  /** Whether a box is clear of all that is drawn so far. */
  isFree({ x, y, width, height }: Box): boolean {
    return !this.boxes.some(
      (box) => box.x < x + width && x < box.x + box.width && box.y < y + height && y < box.y + box.height,
    );
  }
}
