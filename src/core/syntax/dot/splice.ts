import { masked } from "./mask.ts";
import { quote, renderAttribute, unquote, VALUE, type Span } from "./syntax.ts";

/** Text that replaces a span. */
export interface Splice extends Span {
  readonly text: string;
}

/** Where the line starts, if only blanks stand before `offset` on it. */
function lineStart(text: string, offset: number): number | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" || text[start - 1] === "\r" ? start : undefined;
}

/** Puts a line before whatever stands at `offset`. */
export function insertLine(text: string, offset: number, line: string, lineEnd: string): Splice {
  const start = lineStart(text, offset);
  if (start === undefined) return { start: offset, end: offset, text: `${lineEnd}${line}${lineEnd}` };
  return { start, end: start, text: `${text.slice(start, offset)}${line}${lineEnd}` };
}

/** Takes a statement out, and its line too if it stands alone there. If `spaced`, a blank line after that goes as well. */
export function removeSpan(text: string, span: Span, spaced = false): Splice {
  const restOfLine = spaced ? /(?:[ \t]*(?:\r\n|\r|\n)){1,2}/y : /[ \t]*(?:\r\n|\r|\n)/y;
  restOfLine.lastIndex = span.end;
  const start = lineStart(text, span.start);
  if (start !== undefined && restOfLine.test(text)) return { start, end: restOfLine.lastIndex, text: "" };
  // The text on its two sides must not merge into one word.
  const touched = /^\S\S$/.test(text.charAt(span.start - 1) + text.charAt(span.end));
  return { start: span.start, end: span.end, text: touched ? " " : "" };
}

/** Splices at one offset keep their order. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    parts.push(text.slice(at, splice.start), splice.text);
    at = splice.end;
  }
  return parts.join("") + text.slice(at);
}

// Values without a key are matched too, so that a search never starts at a closing quote.
const PAIR = new RegExp(String.raw`(${VALUE})\s*=\s*(${VALUE})|${VALUE}`, "g");

/** A statement with one attribute set or, for `undefined`, removed. All else in it stays as written. */
export function withAttribute(statement: string, key: string, value: string | undefined): string {
  const mask = masked(statement);
  const pair = [...mask.matchAll(PAIR)].findLast(
    ({ 1: name, index }) => name !== undefined && unquote(statement.slice(index, index + name.length)) === key,
  );
  if (!pair) return value === undefined ? statement : withPair(statement, mask, renderAttribute(key, value));
  const end = pair.index + pair[0].length;
  if (value !== undefined)
    return statement.slice(0, end - (pair[2] ?? "").length) + quote(value) + statement.slice(end);
  const separator = /^\s*[,;][ \t]*/.exec(mask.slice(end))?.[0] ?? "";
  const before = statement.slice(0, pair.index);
  // Keep a separator, or the next pair would run into the previous value.
  const gap = /[^\s\]]/.test(mask.charAt(end)) ? " " : "";
  const kept = separator ? before : before.replace(/[,;]?(?<![ \t])[ \t]*$/, "") + gap;
  const rest = kept + statement.slice(end + separator.length);
  return withAttribute(rest, key, undefined);
}

function withPair(statement: string, mask: string, pair: string): string {
  const hasList = mask.includes("]");
  const head = (hasList ? mask.slice(0, mask.lastIndexOf("]")) : mask.replace(/;$/, "")).trimEnd();
  const added = hasList ? (/[[,;]$/.test(head) ? "" : ", ") + pair : ` [${pair}]`;
  return statement.slice(0, head.length) + added + statement.slice(head.length);
}
