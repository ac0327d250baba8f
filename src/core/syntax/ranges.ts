// Ranges are found from indentation and brackets, not by a parser: the text may be half typed, and there may be a
// finding in each of 50,000 files.
import type { Position, Range } from "../model/diagnostic.ts";

/** Quoted text, a comment, a bracket or a comma. */
const TOKEN = /(?<![^\s[{,:])(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*')|(?<!\S)#.*|[[\]{},]/g;
const QUOTED = /^(?:"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*')/;
/** A line whose value opens a bracket, a quote or a block of text. */
const OPENING = /^[ -]*(?![ -])(?:[^\n:#]+:[ \t]+)?[[{"'|>]/gm;
const KEY = /(?<=^|[{,])[ \t]*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s:,{}#"'][^\n:,{}#]*)):/gm;

/** Finds ranges in a text with LF line ends. Lines and columns count from 1. */
export class TextRanges {
  readonly #text: string;
  readonly #firstLine: number;
  readonly #lineStarts = [0];

  constructor(text: string, firstLine = 1) {
    this.#text = text;
    this.#firstLine = firstLine;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#lineStarts.push(at + 1);
  }

  /** From this column to the end of the line, without blanks. */
  line(line: number, column?: number): Range {
    const start = this.#offset(line, column);
    return this.#range(start, this.#find(/\n/g, start));
  }

  /** From this line to the next blank one. */
  paragraph(line: number): Range {
    const start = this.#offset(line);
    return this.#range(start, this.#find(/\n[ \t]*(?:\n|$)/g, start));
  }

  /** The YAML entry that starts here, from its key or dash to the end of its value. */
  entry(line: number, column?: number): Range {
    const start = this.#offset(line, column);
    const isFirstInItem = /^[ \t]*- +$/.test(this.#text.slice(this.#offset(line, 1, false), start));
    const from = isFirstInItem ? this.#offset(line) : start;
    return this.#range(from, this.#entryEnd(from));
  }

  /** The value of the YAML entry that starts here, or the entry if it has no key or no value. */
  value(line: number, column?: number): Range {
    const start = this.#offset(line, column);
    const end = this.#entryEnd(start);
    const key = /^[^[{\n][^\n]*?:\s(?:\s|#.*)*/.exec(this.#text.slice(start, end));
    return this.#range(start + (key?.[0].length ?? 0), end);
  }

  /** The first YAML entry, on this line or above, that opens a bracket or a quote and does not close it. */
  unclosed(line: number): Range | undefined {
    const text = this.#text;
    for (let from = 0; ;) {
      OPENING.lastIndex = from;
      const match = OPENING.exec(text);
      if (!match || this.#position(match.index).line > line) return undefined;
      const opening = match.index + match[0].length - 1;
      const start = this.#find(/[^ -]/g, match.index);
      const mark = text.charAt(opening);
      from = "[{".includes(mark) ? this.#flowEnd(opening + 1, "]}") : this.#blockEnd(start);
      const isOpen = "[{".includes(mark)
        ? from === text.length
        : "\"'".includes(mark) && !QUOTED.test(text.slice(opening, from));
      if (isOpen) return this.#range(start, this.#entryEnd(start));
      from = Math.max(from, opening + 1);
    }
  }

  /** The entries of the YAML map under a top-level key, or of the top-level map, by their keys. */
  entries(parent?: string): Map<string, Range> {
    const top = parent === undefined ? undefined : this.entries().get(parent);
    const found = new Map<string, Range>();
    if (parent !== undefined && !top) return found;
    const from = top ? this.#offset(top.start.line, top.start.column) + 1 : 0;
    const to = top ? this.#offset(top.end.line, top.end.column) : this.#text.length;
    KEY.lastIndex = from;
    for (let match = KEY.exec(this.#text); match && match.index < to; match = KEY.exec(this.#text)) {
      const start = this.#find(/\S/g, match.index);
      const end = this.#entryEnd(start);
      found.set(match[1] ?? match[2] ?? match[3]?.trimEnd() ?? "", this.#range(start, end));
      KEY.lastIndex = Math.max(end, KEY.lastIndex);
    }
    return found;
  }

  /** Without a comment or a comma after it. */
  #entryEnd(start: number): number {
    const text = this.#text;
    let before = start - 1;
    while (text[before] === " ") before--;
    if (/[[{,]/.test(text.charAt(before))) return this.#flowEnd(start, ",]}");
    const end = this.#blockEnd(start);
    const lastLine = Math.max(start, text.lastIndexOf("\n", end - 1) + 1);
    const last = text.slice(lastLine, end).replace(TOKEN, (token) => (token.startsWith("#") ? "" : token));
    return lastLine + last.trimEnd().replace(/,$/, "").length;
  }

  /** The end of the last line that belongs to what starts here. */
  #blockEnd(start: number): number {
    const text = this.#text;
    const { line, column } = this.#position(start);
    const isItem = text.startsWith("- ", start);
    let end = this.#find(/\n/g, start);
    for (let index = line - this.#firstLine + 1; index < this.#lineStarts.length; index++) {
      const lineStart = this.#lineStarts[index] ?? 0;
      const first = this.#find(/[^ \t]/g, lineStart);
      const next = text.slice(first, first + 2);
      if (/^(?:[\n#]|$)/.test(next)) continue;
      const depth = first - lineStart + 1 - column;
      // A list may stand as far left as its key, and so may a closing bracket.
      if (depth < 0 || (depth === 0 && (isItem || !/^(?:-\s|[\]}])/.test(next)))) break;
      end = this.#find(/\n/g, first);
    }
    return end;
  }

  /** The first of these marks that is not inside brackets or quotes, or the end of the text. */
  #flowEnd(start: number, marks: string): number {
    let depth = 0;
    TOKEN.lastIndex = start;
    for (let match = TOKEN.exec(this.#text); match; match = TOKEN.exec(this.#text)) {
      const [token] = match;
      if (depth === 0 && marks.includes(token)) return match.index;
      if (token === "[" || token === "{") depth++;
      else if (token === "]" || token === "}") depth--;
    }
    return this.#text.length;
  }

  #find(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.exec(this.#text)?.index ?? this.#text.length;
  }

  #offset(line: number, column = 1, skipBlanks = true): number {
    const offset = (this.#lineStarts[line - this.#firstLine] ?? this.#text.length) + column - 1;
    return skipBlanks ? this.#find(/[^ \t]/g, offset) : offset;
  }

  #range(start: number, end: number): Range {
    while (end > start && /\s/.test(this.#text.charAt(end - 1))) end--;
    return { start: this.#position(start), end: this.#position(end) };
  }

  #position(offset: number): Position {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: this.#firstLine + low, column: offset - (this.#lineStarts[low] ?? 0) + 1 };
  }
}
