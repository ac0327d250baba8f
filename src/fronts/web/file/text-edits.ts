// What the editor's keys do to a text and its selection.

export interface Selected {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const INDENT = "  ";

const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Rewrites the lines that the selection touches. One that ends at a line's start leaves that line out. */
function onLines({ text, start, end }: Selected, rewrite: (lines: string[]) => string[]): Selected {
  const from = lineStart(text, start);
  const next = text.indexOf("\n", end > start ? end - 1 : end);
  const to = next < 0 ? text.length : next;
  const block = rewrite(text.slice(from, to).split("\n")).join("\n");
  const moved = Math.max(from, end + block.length - (to - from));
  return { text: text.slice(0, from) + block + text.slice(to), start: start === end ? moved : from, end: moved };
}

export function toggleComment(selected: Selected, mark: string): Selected {
  return onLines(selected, (lines) => {
    const filled = lines.filter((line) => line.trim() !== "");
    const commented = filled.every((line) => line.trimStart().startsWith(mark));
    const least = filled.reduce((found, line) => Math.min(found, indentOf(line)), Infinity);
    return lines.map((line) => {
      if (line.trim() === "") return line;
      if (!commented) return `${line.slice(0, least)}${mark} ${line.slice(least)}`;
      return line.slice(0, indentOf(line)) + line.slice(indentOf(line) + mark.length).replace(/^ /, "");
    });
  });
}

export function indent(selected: Selected): Selected {
  return onLines(selected, (lines) => lines.map((line) => (line === "" && lines.length > 1 ? line : INDENT + line)));
}

export function outdent(selected: Selected): Selected {
  return onLines(selected, (lines) => lines.map((line) => line.replace(/^ {1,2}/, "")));
}

/** Breaks the line and keeps its indentation. */
export function newLine({ text, start, end }: Selected): Selected {
  const before = text.slice(lineStart(text, start), start);
  const head = `${text.slice(0, start)}\n${before.slice(0, indentOf(before))}`;
  return { text: head + text.slice(end), start: head.length, end: head.length };
}

/** The offset of a line and column, both from 1. */
export function offsetOf(text: string, line: number, column = 1): number {
  const lines = text.split("\n", line);
  const last = lines.pop() ?? "";
  return lines.reduce((sum, one) => sum + one.length + 1, 0) + Math.min(column - 1, last.length);
}

/** Where in `after` its difference from `before` ends: the place for the caret. */
export function endOfChange(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return after.length - tail;
}
