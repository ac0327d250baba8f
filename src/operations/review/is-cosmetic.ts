import { isDeepStrictEqual } from "node:util";
import MarkdownIt from "markdown-it";
import { toLf } from "../../core/syntax/text.ts";

const parser = new MarkdownIt({ html: true });
type Token = ReturnType<typeof parser.parse>[number];

const TRAILING_SPACE = /(?<![ \t])[ \t]+$/;
const CODE_SPAN = /(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)/g;
/** Lines that markdown's dialects give a meaning: admonitions, definitions, tables, formulas, attributes, quotes. */
const DIALECT_LINE = /^(?:!!!|\?\?\?|\$\$|===|\[[!^]|[:|{>])/;

/** Whether two texts differ only in line ends, trailing space, blank lines or, in markdown, the wrapping of prose. */
export function isCosmetic(before: string, after: string, kind: "markdown" | "code"): boolean {
  const [was, is] = [toLf(before), toLf(after)];
  const [oldLines, newLines] = [codeLines(was), codeLines(is)];
  const sameLines = isDeepStrictEqual(oldLines, newLines);
  if (kind === "code") return sameLines;
  const unindented = (lines: string[]): string[] => lines.map((line) => line.trimStart());
  if (!sameLines && isDeepStrictEqual(unindented(oldLines), unindented(newLines))) return false;
  return isDeepStrictEqual(outline(was, !sameLines), outline(is, !sameLines));
}

/** After a backslash, a space or a blank line decides whether the line goes on. */
function codeLines(text: string): string[] {
  const lines: string[] = [];
  for (const line of text.split("\n")) {
    const trimmed = line.replace(TRAILING_SPACE, "");
    if (trimmed.endsWith("\\")) lines.push(line);
    else if (trimmed !== "" || lines.at(-1)?.endsWith("\\")) lines.push(trimmed);
  }
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** All that a document says but for its wrapping. Two trailing spaces are a hard break only if lines have moved. */
function outline(text: string, hardBreaks: boolean): unknown {
  const lines = text.split("\n");
  const tokens = parser.parse(text, {});
  const blocks: string[] = [];
  const marks: unknown[] = [];
  for (const [index, token] of tokens.entries()) {
    const { type, tag, markup, level, attrs, map, content } = token;
    marks.push(...inlineMarks(token));
    if (type === "inline" && map && tokens[index - 1]?.type === "paragraph_open") {
      const prose = unwrap(content, hardBreaks);
      // A blank line between two lines of prose is only a blank line.
      const follows = tokens[index - 2]?.type === "paragraph_close";
      blocks.push(follows ? join(blocks.pop() ?? "", prose) : prose);
      // What stands before the prose, such as indentation or a list's marker, is compared with the other lines.
      const first = lines[map[0]] ?? "";
      const lead = first.slice(0, Math.max(0, first.lastIndexOf(content.split("\n", 1)[0] ?? "")));
      lines.fill("", map[0], map[1]);
      if (lead !== "" && !(follows && level > 1)) lines[map[0]] = `${lead}¶`;
    } else if (!type.startsWith("paragraph_")) {
      blocks.push(JSON.stringify([type, tag, markup, level, attrs, codeLines(content)]));
    }
  }
  return { blocks, marks, otherLines: codeLines(lines.join("\n")) };
}

function inlineMarks({ children }: Token): unknown[] {
  return (children ?? [])
    .filter(({ type }) => type !== "text" && !type.endsWith("break"))
    .map(({ type, attrs, content }) => [type, attrs, type === "image" ? "" : content]);
}

function unwrap(paragraph: string, hardBreaks: boolean): string {
  // The parser replaces NUL, so it is free to stand for a line end that must stay.
  const lines = paragraph.replace(CODE_SPAN, (span) => span.replaceAll("\n", "\0")).split("\n");
  return lines
    .map((line, index) => {
      const [trimmed, next] = [line.replace(TRAILING_SPACE, ""), lines[index + 1]];
      if (next === undefined) return trimmed;
      if (trimmed.endsWith("\\")) return `${line}\n`;
      const stays = (hardBreaks && line.endsWith("  ")) || /^[ \t]/.test(next);
      return trimmed + (stays || DIALECT_LINE.test(line) || DIALECT_LINE.test(next) ? "\n" : " ");
    })
    .join("");
}

function join(above: string, below: string): string {
  const lastLine = above.slice(above.lastIndexOf("\n") + 1);
  return above + (DIALECT_LINE.test(lastLine) || DIALECT_LINE.test(below) ? "\n\n" : " ") + below;
}
