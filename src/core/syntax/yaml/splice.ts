import { isCollection, isMap, isNode, isScalar, isSeq, type ParsedNode, type YAMLMap, type YAMLSeq } from "yaml";
import { columnOf, lineEndOf } from "../text.ts";
import { stringifyYaml } from "./write.ts";

export type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** One key and value of a map, or one item of a list, by its offsets in the text. */
export interface Entry {
  readonly parent: Collection;
  readonly value: ParsedNode | null;
  /** Where its key or its dash starts. */
  readonly start: number;
  /** Just after its colon or its dash. */
  readonly afterMark: number;
  /** Where its value ends, before any comment. */
  readonly end: number;
}

export function entryAt(text: string, parent: Collection, index: number): Entry | undefined {
  const item = parent.items[index];
  if (!item) return undefined;
  let start: number, afterMark: number;
  if (isNode(item)) {
    const tokens = parent.srcToken?.type === "block-seq" ? parent.srcToken.items[index]?.start : undefined;
    const dash = tokens?.find(({ type }) => type === "seq-item-ind");
    start = dash?.offset ?? item.range[0];
    afterMark = dash ? start + 1 : start;
  } else {
    const colon = item.srcToken?.sep?.find(({ type }) => type === "map-value-ind");
    start = item.key.range[0];
    afterMark = colon ? colon.offset + 1 : item.key.range[1];
  }
  const value = isNode(item) ? item : item.value;
  return { parent, value, start, afterMark, end: endOf(text, value) ?? afterMark };
}

function endOf(text: string, node: ParsedNode | null): number | undefined {
  if (!node || node.range[0] === node.range[1]) return undefined;
  if ((isMap(node) || isSeq(node)) && !node.flow) return entryAt(text, node, node.items.length - 1)?.end;
  // A block scalar's range takes in the line ends after it.
  return node.range[0] + text.slice(node.range[0], node.range[1]).replace(/(?<![\r\n])[\r\n]+$/, "").length;
}

export function replaceValue(
  text: string,
  { parent, value: old, start, afterMark, end }: Entry,
  value: unknown,
): string {
  const wasFlow = isCollection(old) && old.flow === true && old.items.length > 0;
  const isInline = parent.flow === true || wasFlow || !hasEntries(value);
  const valueStart = old && end > afterMark ? old.range[0] : afterMark;
  if (isInline && end > afterMark && !old?.tag && (isScalar(old) || wasFlow || parent.flow)) {
    return splice(text, valueStart, end, inline(value));
  }
  const markLineEnd = endOfLine(text, afterMark);
  const startsBelow = valueStart > markLineEnd;
  const comment = text.slice(startsBelow ? afterMark : end, startsBelow ? markLineEnd : endOfLine(text, end));
  const rest = (replacement: string): string => splice(text, afterMark, endOfLine(text, end), replacement);
  if (isInline) return rest(` ${inline(value)}${comment}`);
  const column = columnOf(text, start) + 2;
  if (isSeq(parent)) return rest(` ${lines(text, value, column).trimStart()}${comment}`);
  const keepsColumn = startsBelow && (isMap(old) || (isSeq(old) && Array.isArray(value)));
  return rest(comment + lines(text, value, keepsColumn ? columnOf(text, valueStart) : column));
}

/** Adds the entries of `more`, a map or a list as `parent` is, at the end of `parent`. */
export function addEntries(text: string, parent: Collection, more: object): string {
  const last = entryAt(text, parent, parent.items.length - 1);
  if (last && !parent.flow) {
    const at = endOfLine(text, last.end);
    return splice(text, at, at, lines(text, more, columnOf(text, parent.range[0])));
  }
  const at = last?.end ?? parent.range[0] + 1;
  return splice(text, at, at, (last ? ", " : "") + inline(more).slice(1, -1));
}

export function removeEntry(text: string, { parent, start, end }: Entry): string {
  const lineStart = start - columnOf(text, start);
  const before = text.slice(lineStart, start);
  const to = parent.flow ? end + (/^\s*, */.exec(text.slice(end))?.[0].length ?? 0) : end;
  const lineEnd = endOfLine(text, to);
  if (before.trim() === "" && /^\s*(?:#|$)/.test(text.slice(to, lineEnd))) {
    return splice(text, lineStart, lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1), "");
  }
  // What is left of a block entry's line is the dash of the list item around it.
  if (!parent.flow) return splice(text, lineStart, lineEnd, before.trimEnd());
  return splice(text, to > end ? start : lineStart + before.replace(/, *$/, "").length, to, "");
}

/** Gives a text of blanks and comments its first content. */
export function addDocument(text: string, value: unknown): string {
  const lineEnd = lineEndOf(text);
  return text + (/[^\r\n]$/.test(text) ? lineEnd : "") + stringifyYaml(value).replaceAll("\n", lineEnd);
}

export function splice(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

export function inline(value: unknown): string {
  return stringifyYaml(value, "flow").trimEnd();
}

/** The value in block style, each line after a line end. */
function lines(text: string, value: unknown, column: number): string {
  const lineStart = lineEndOf(text) + " ".repeat(column);
  return `\n${stringifyYaml(value).trimEnd()}`.replaceAll("\n", lineStart);
}

function hasEntries(value: unknown): boolean {
  return typeof value === "object" && value !== null && Object.keys(value).length > 0;
}

function endOfLine(text: string, offset: number): number {
  return offset + text.slice(offset).search(/[\r\n]|$/);
}
