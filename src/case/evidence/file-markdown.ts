import { posix } from "node:path";
import { ignoringFailure } from "../../core/model/diagnostic.ts";
import { fencedBlock } from "../../core/syntax/markdown.ts";
import { toLf } from "../../core/syntax/text.ts";

const MOST_SHOWN_BYTES = 1024 * 1024;

export function fenced(text: string, language = ""): string {
  return `${fencedBlock(text, language)}\n`;
}

/** CSV as a table, other text in a fence, and what is large or binary by its name and size. */
export async function fileMarkdown(path: string, content: Uint8Array): Promise<string> {
  const text = content.length <= MOST_SHOWN_BYTES ? readableText(content) : undefined;
  if (text === undefined) return summaryMarkdown(path, content.length);
  const extension = posix.extname(path).slice(1).toLowerCase();
  return (extension === "csv" ? await csvTable(text) : undefined) ?? fenced(text, extension);
}

/** For a file that need not be read to know that it is too large to show. */
export function largeFileMarkdown(path: string, size: number): string | undefined {
  return size > MOST_SHOWN_BYTES ? summaryMarkdown(path, size) : undefined;
}

function summaryMarkdown(path: string, size: number): string {
  return fenced(`${path} (${size} bytes, not shown)`);
}

/** The text with LF line ends, or `undefined` for binary content. */
export function readableText(content: Uint8Array): string | undefined {
  const mark = ((content[0] ?? 0) << 8) | (content[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  const text = ignoringFailure(() => new TextDecoder(encoding, { fatal: true }).decode(content));
  return text === undefined || text.includes("\0") ? undefined : toLf(text);
}

async function csvTable(text: string): Promise<string | undefined> {
  const { parse } = await import("csv-parse/sync");
  const [head, ...body] = ignoringFailure((): string[][] => parse(text, { skip_empty_lines: true })) ?? [];
  if (!head) return undefined;
  const cell = (value: string): string => value.replace(/[\\|<>`*_[\]&{}]/g, "\\$&").replaceAll("\n", " ");
  return [head.map(cell), head.map(() => "---"), ...body.map((row) => row.map(cell))]
    .map((cells) => `| ${cells.join(" | ")} |\n`)
    .join("");
}
