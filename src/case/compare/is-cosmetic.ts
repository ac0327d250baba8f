import { isDeepStrictEqual } from "node:util";
import MarkdownIt from "markdown-it";
import { replacerOf, type Renames } from "../../core/model/renames.ts";
import { encodeLike, toLf } from "../../core/syntax/text.ts";
import { textOf, versionOf, type Cited, type Content, type ItemVersion } from "./versions.ts";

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

const FRONTMATTER = /^---[ \t]*\r?\n[^]*?\n---[ \t]*(?=\r?\n|$)/;

/** Whether all that an item's hash covers is the same but for cosmetic changes. In doubt, it is not. */
export async function differsOnlyCosmetically(before: ItemVersion, after: ItemVersion): Promise<boolean> {
  if (before.hash === after.hash) return true;
  const [old, item] = [before.item, after.item];
  if (old.name !== item.name || old.normative !== item.normative) return false;
  if (before.references.length !== after.references.length) return false;
  if (!isCosmetic(old.text, item.text, "markdown")) return false;
  for (const [index, cited] of after.references.entries()) {
    const was = before.references[index];
    if (!was || (was.sha !== cited.sha && !(await citesTheSame(was, cited)))) return false;
  }
  return true;
}

/** A run of lines may start inside a code block, so it is not markdown wherever it comes from. */
function isMarkdown({ type, origin }: Cited): boolean {
  return type === "section" || (!["lines", "glob"].includes(type) && /\.(md|markdown)$/i.test(origin));
}

async function citesTheSame(before: Cited, after: Cited): Promise<boolean> {
  // Space in a value is data.
  if (before.type !== after.type || before.origin !== after.origin || after.type === "value") return false;
  const [was, is] = [await before.content(), await after.content()];
  const [old, text] = [exactText(was, is), exactText(is, was)];
  // With equal texts, the hash covers something that is not shown.
  if (old === undefined || text === undefined || old === text) return false;
  if (!isMarkdown(after)) return isCosmetic(old, text, "code");
  const [oldHead = "", head = ""] = [old, text].map((whole) => FRONTMATTER.exec(whole)?.[0]);
  return (
    isCosmetic(oldHead, head, "code") && isCosmetic(old.slice(oldHead.length), text.slice(head.length), "markdown")
  );
}

/** The text, if it is in the encoding of `other`. */
function exactText(content: Content, other: Content): string | undefined {
  const text = textOf(content);
  if (text === undefined || !(content instanceof Uint8Array) || !(other instanceof Uint8Array)) return undefined;
  return Buffer.compare(encodeLike(other, text), content) === 0 ? text : undefined;
}

/** With the renames undone, what is left must be cosmetic. `renames` gives each new name its old one. */
export async function readsTheSame(before: ItemVersion, after: ItemVersion, renames: Renames): Promise<boolean> {
  const undo = replacerOf(renames);
  const undoIn = async (cited: Cited, index: number): Promise<Cited> => {
    const old = before.references[index];
    if (!old || old.sha === cited.sha || renames.size === 0) return cited;
    const [oldText, text] = [textOf(await old.content()), textOf(await cited.content())];
    return text !== undefined && text !== oldText && undo(text) === oldText ? old : cited;
  };
  const text = after.item.text === before.item.text ? after.item.text : undo(after.item.text);
  const item = { ...after.item, name: before.item.name, text };
  const restored = versionOf(item, await Promise.all(after.references.map(undoIn)));
  return differsOnlyCosmetically(before, restored);
}
