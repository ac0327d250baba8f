import { BOLD_WIDTHS, REGULAR_WIDTHS } from "./font-widths.ts";
import { element, type Markup } from "./svg.ts";

export interface Font {
  readonly size: number;
  readonly bold?: boolean;
}

export const LINE_HEIGHT = 1.3;

/** Another font will draw what DejaVu lacks. Ideographs take one em, and emoji a little more. */
const FALLBACK = { letter: 1050, emoji: 1300 };
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303F\uFF01-\uFF60]/u;

/** The segmenter copies its whole text for each piece. */
const SEGMENTED_AT_ONCE = 256;

const tables = new Map<string, Map<number, number>>();
let segmenter: Intl.Segmenter | undefined;

function widths(bold = false): Map<number, number> {
  const runs = bold ? BOLD_WIDTHS : REGULAR_WIDTHS;
  const table = tables.get(runs) ?? new Map<number, number>();
  if (table.size > 0) return table;
  for (const run of runs.split(" ")) {
    const [first = 0, ...advances] = run.split(",").map((number) => parseInt(number, 36));
    advances.forEach((advance, index) => table.set(first + index, advance));
  }
  tables.set(runs, table);
  return table;
}

/** In the units of the font's size. Kerning is left out, which errs on the wide side. */
export function textWidth(text: string, { size, bold }: Font): number {
  const table = widths(bold);
  let sum = 0;
  for (const character of text) {
    sum +=
      table.get(character.codePointAt(0) ?? 0) ??
      (/\p{Extended_Pictographic}/u.test(character) ? FALLBACK.emoji : FALLBACK.letter);
  }
  return (sum * size) / 1000;
}

/** The characters that the bundled font cannot draw. */
export function missingGlyphs(text: string): string[] {
  return [...new Set(text)].filter((character) => /\S/.test(character) && !widths().has(character.codePointAt(0) ?? 0));
}

export function wrapToWidth(text: string, width: number, font: Font): string[] {
  // In thousandths of an em widths are whole numbers, and add up exactly.
  const fits = (thousandths: number): boolean => (thousandths * font.size) / 1000 <= width;
  return wrap(text, fits, (piece) => textWidth(piece, { ...font, size: 1000 }));
}

/** An ideograph takes two columns. */
export function wrapToColumns(text: string, columns: number): string[] {
  return wrap(text, (used) => used <= columns, columnsOf);
}

function columnsOf(text: string): number {
  return graphemes(text).reduce((sum, each) => sum + (WIDE.test(each) ? 2 : 1), 0);
}

function graphemes(text: string): string[] {
  if (text.length === 1 || /^[ -~]*$/.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter("en");
  const found: string[] = [];
  for (let at = 0; at < text.length;) {
    const part = text.slice(at, at + SEGMENTED_AT_ONCE);
    const pieces = Array.from(segmenter.segment(part), ({ segment }) => segment);
    // The slice may have cut the last grapheme, which can also affect the one before, so both are read again.
    const whole = at + part.length < text.length && pieces.length > 2 ? pieces.slice(0, -2) : pieces;
    found.push(...whole);
    at += whole.join("").length;
  }
  return found;
}

/** Keeps line breaks, and breaks inside a word only if it is longer than a line. */
function wrap(text: string, fits: (used: number) => boolean, measure: (piece: string) => number): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    let [line, used] = ["", 0];
    for (const word of paragraph.match(/[^ \t]+/g) ?? []) {
      let gap = " ";
      for (const piece of fits(measure(word)) ? [word] : graphemes(word)) {
        const size = measure(piece);
        const longer = used + measure(gap) + size;
        if (line !== "" && fits(longer)) [line, used] = [line + gap + piece, longer];
        else {
          if (line !== "") lines.push(line);
          [line, used] = [piece, size];
        }
        gap = "";
      }
    }
    return [...lines, line];
  });
}

export interface TextPlace {
  readonly x: number;
  /** The top of the first line. */
  readonly y: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly fill?: string;
}

export function textLines(lines: readonly string[], font: Font, { x, y, anchor, fill }: TextPlace): Markup[] {
  const style = { "font-size": font.size, "font-weight": font.bold ? "bold" : undefined, "text-anchor": anchor, fill };
  return lines.map((line, index) =>
    element("text", { x, y: y + font.size * (1 + index * LINE_HEIGHT), ...style }, line),
  );
}
