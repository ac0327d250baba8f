import { fencedBlock } from "../../../core/syntax/markdown.ts";
import { toLf } from "../../../core/syntax/text.ts";

/** `mkdocs` is Python-Markdown, perhaps behind Jinja. `plain` is CommonMark with tables. */
export type Dialect = "mkdocs" | "plain";

const entity = (character: string): string => `&#${character.charCodeAt(0)};`;
const NAMED: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const TEMPLATE_TAG = /\{[{%#]/;
const SNIPPET = /-8<-/;
/** No dialect reads an underscore inside a word as emphasis, and users' scripts match such names. */
export const LOOSE_UNDERSCORE = /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** Entities, because the dialects disagree on what a backslash escapes, and Jinja ignores it. */
export function text(value: string): string {
  return value
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[&<>{}\\|`*[\]~^$]|(?<==)=|(?<=\+)\+/g, (character) => NAMED[character] ?? entity(character))
    .replace(LOOSE_UNDERSCORE, entity);
}

/** Keeps escaped text that starts a line from opening a heading, list, rule or admonition. */
export function lineStart(line: string): string {
  return line
    .trimStart()
    .replace(/^(?:[#+=:?%(/-]|!(?!\[))/, entity)
    .replace(/^(\d+)([.)])(?= |$)/, (_, digits: string, mark: string) => digits + entity(mark));
}

function inertCode(value: string): string {
  return `<code>${value.replace(/[^\p{L}\p{N} ,/;\u0080-\u{10ffff}]/gu, entity)}</code>`;
}

/** Safe in a table cell too. */
export function code(value: string): string {
  const line = value.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (line === "") return "";
  return /[`|]|\\$/.test(line) || TEMPLATE_TAG.test(line) ? inertCode(line) : `\`${line}\``;
}

export function codeBlock(value: string, language: string, dialect: Dialect): string {
  const body = toLf(value).replace(/\n$/, "");
  // A site may or may not run Jinja, and only entities read the same either way.
  if (dialect === "mkdocs" && (TEMPLATE_TAG.test(body) || SNIPPET.test(body))) return `<pre>${inertCode(body)}</pre>`;
  return fencedBlock(body, language);
}

export function urlText(url: string): string {
  return url.replace(/[\s"'()*<>[\\\]`{|}]/g, (character) =>
    character < "\x7f" && character > " "
      ? `%${character.charCodeAt(0).toString(16).toUpperCase()}`
      : encodeURIComponent(character),
  );
}

export function indent(block: string, by: string): string {
  return block
    .split("\n")
    .map((line) => (line === "" ? line : by + line))
    .join("\n");
}

export type Block = string | false | undefined;

export function blocks(...parts: readonly (Block | readonly Block[])[]): string {
  return parts.flat().filter(Boolean).join("\n\n");
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "_None_";
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function bullets(lines: readonly Block[]): string {
  return lines.flatMap((line) => (line ? [`- ${line}`] : [])).join("\n");
}

/** Content that stays folded until the reader asks for it. */
export function folded(title: string, body: string, dialect: Dialect, by = "    "): string {
  if (dialect === "mkdocs") return `??? "${title}"\n\n${indent(body, by)}`;
  return `<details>\n<summary>${title}</summary>\n\n${body}\n\n</details>`;
}

export const tick = (holds: boolean): string => (holds ? "✔" : "⨯");
