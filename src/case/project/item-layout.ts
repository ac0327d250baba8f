import { fail } from "../../core/model/diagnostic.ts";
import { lineAt } from "../../core/syntax/text.ts";

/** Offsets in an item file, whatever its line ends. */
export interface ItemLayout {
  readonly yamlStart: number;
  /** The start of the closing line of dashes. */
  readonly yamlEnd: number;
  /** Just after the first three of those dashes: as in trudag, the rest of their line is text. */
  readonly textStart: number;
}

const OPENING = /(?<![^\r\n>])[ \t]*---(?:[ \t]+(?:#[^\r\n]*)?)?(?:\r\n?|\n)/g;
const COMMENT_OR_OPENING = new RegExp(`(<!--[^]*?(?:-->|$))|${OPENING.source}`, "g");
const CLOSING = /[\r\n]-{3,}[ \t]*(?![^\r\n])/g;

export function yamlStartOf(content: string, file: string): number {
  if (content.includes("<<<<<<<")) refuseConflict(content, file);
  return content.startsWith("---\n") ? 4 : findOpening(content, file);
}

export function layoutOf(content: string, file: string, yamlStart = yamlStartOf(content, file)): ItemLayout {
  CLOSING.lastIndex = yamlStart - 1;
  const closing = CLOSING.exec(content);
  if (!closing) {
    const at = { file, line: lineAt(content, yamlStart) - 1 };
    fail("frontmatter", "the frontmatter is never closed", "end it with a line that holds only ---", at);
  }
  return { yamlStart, yamlEnd: closing.index + 1, textStart: closing.index + 4 };
}

/** Dashes in a comment above the frontmatter are passed over, unless there are no others. */
function findOpening(content: string, file: string): number {
  // An opening ends its line. In a last line without an end, each "--- #" would search all the rest for one.
  const whole = content.slice(0, Math.max(content.lastIndexOf("\n"), content.lastIndexOf("\r")) + 1);
  for (const pattern of [COMMENT_OR_OPENING, OPENING]) {
    for (const match of whole.matchAll(pattern)) if (!match[1]) return match.index + match[0].length;
  }
  const nextStep = 'start the file with three lines: "---", "normative: true" and "---"';
  fail("frontmatter", "the item has no frontmatter", nextStep, { file, line: 1 });
}

function refuseConflict(content: string, file: string): void {
  // An item may show such markers in a code block.
  const prose = content.replace(/^(```|~~~)[^]*?^\1/gm, (block) => block.replaceAll("<", " "));
  const start = prose.search(/^<{7}(?: |$)/m);
  if (start < 0 || !/^>{7}(?: |$)/m.test(prose.slice(start))) return;
  const at = { file, line: lineAt(content, start) };
  fail("conflict-markers", "the item holds conflict markers from a merge", "finish the merge in this file", at);
}

/** Without the newlines, and only those, at both ends. */
export function trimNewlines(text: string, from = 0): string {
  let [start, end] = [from, text.length];
  while (text[start] === "\n") start++;
  while (end > start && text[end - 1] === "\n") end--;
  return text.slice(start, end);
}
