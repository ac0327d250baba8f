import { wrapToColumns } from "../../draw/text.ts";

/** A stretch of text in one style. */
export interface Span {
  readonly text: string;
  readonly emphasis?: "bold" | "italic";
  readonly href?: string;
}

export interface Line {
  readonly spans: readonly Span[];
  /** It belongs to an item of a list, and hangs beside the item's mark. */
  readonly listed?: boolean;
  /** Only on an item's first line. */
  readonly bullet?: string;
}

export interface Wrap {
  /** In characters. */
  readonly width: number;
  /** Whether a word too long for any ordinary line may be split. */
  readonly splitWords?: boolean;
}

/** Without a limit, every unclosed emphasis mark would be searched to the end of its line. */
const LONGEST_EMPHASIS = 1000;
const BOUNDARY = "[\\s!-/:-@\\[-`{-~]";
const SCHEME = "(?:https?|file)://";
const EMPHASIS = `(?<=^|${BOUNDARY})(?<mark>[*_])(?![\\s*_])(?<marked>.{0,${LONGEST_EMPHASIS - 1}}?\\S)\\k<mark>(?=$|${BOUNDARY})`;
const LABELLED = `\\[(?<label>[^\\[\\]]+)\\]\\((?<target>${SCHEME}(?:[^\\s()]|\\([^\\s()]*\\))+)\\)`;
const IN_LABEL = new RegExp(EMPHASIS, "g");
const IN_LINE = new RegExp(`${LABELLED}|(?<address>${SCHEME}\\S+)|${EMPHASIS}`, "g");
const LONGEST_WORD = 36;

export function parseSpans(line: string, href?: string): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const match of line.matchAll(href === undefined ? IN_LINE : IN_LABEL)) {
    const { label, target, address, mark, marked = "" } = match.groups ?? {};
    spans.push({ text: line.slice(end, match.index), href });
    if (label !== undefined) spans.push(...parseSpans(label, target));
    else if (address !== undefined) spans.push({ text: address, href: address });
    else spans.push({ text: marked, emphasis: mark === "*" ? "bold" : "italic", href });
    end = match.index + match[0].length;
  }
  return [...spans, { text: line.slice(end), href }].filter(({ text }) => text !== "");
}

export function sourceLines(text: string): string[] {
  return text.trim() === "" ? [] : text.trimEnd().split(/\r\n?|\n/);
}

export function textOf(spans: readonly Span[]): string {
  return spans.map(({ text }) => text).join("");
}

/** Markup is read before wrapping, so emphasis and links survive a wrap. */
export function markedLines(text: string, wrap: Wrap): Line[] {
  let listed = false;
  return sourceLines(text).flatMap((source) => {
    const item = /^\s*(?:\*\s+|(-)\s*)/.exec(source);
    // A minus sign or a command-line option does not start a list item.
    const starts = item !== null && /\s$/.test(item[0]);
    listed = starts || (listed && /^\s+\S/.test(source));
    const spans = parseSpans(starts ? source.slice(item[0].length) : source);
    const bullet = starts ? (item[1] ?? "•") : undefined;
    return wrapSpans(spans, wrap).map((line, index) => ({ spans: line, listed, bullet: index ? undefined : bullet }));
  });
}

export function plainLines(text: string, wrap: Wrap, emphasis?: Span["emphasis"]): Line[] {
  return sourceLines(text).flatMap((line) => wrapSpans([{ text: line, emphasis }], wrap).map((spans) => ({ spans })));
}

function wrapSpans(spans: readonly Span[], wrap: Wrap): Span[][] {
  const tidy = spans.map((span) => ({ ...span, text: span.text.replace(/[ \t]+/g, " ") }));
  // The first span that has not ended on an earlier line, and where it starts.
  let [next, offset] = [0, 0];
  return lineRanges(textOf(tidy), wrap).map(([start, end]) => {
    const line: Span[] = [];
    for (let span = tidy[next]; span; span = tidy[++next]) {
      const text = span.text.slice(Math.max(0, start - offset), end - offset);
      if (text !== "") line.push({ ...span, text });
      if (offset + span.text.length > end) break;
      offset += span.text.length;
    }
    return line;
  });
}

function lineRanges(text: string, { width, splitWords }: Wrap): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (const { 0: word, index } of text.matchAll(/[^ ]+/g)) {
    const split = splitWords && word.length > LONGEST_WORD / 2 && wrapToColumns(word, LONGEST_WORD).length > 1;
    let start = index;
    for (const piece of split ? wrapToColumns(word, Math.max(width, LONGEST_WORD / 2)) : [word]) {
      const last = ranges.at(-1);
      if (last && !split && last[1] - last[0] + piece.length <= width) last[1] = start + piece.length;
      else ranges.push([start, start + piece.length]);
      start += piece.length;
    }
  }
  return ranges.length > 0 ? ranges : [[0, 0]];
}
