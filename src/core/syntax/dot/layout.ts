import { lineEndOf } from "../text.ts";

/**
 * Git takes changes to adjacent lines for a conflict, so a spaced file has a blank line after each entry. A comment
 * marks it: an empty graph has no other way to show it, and blank lines that someone typed must not change how edits go.
 */
const MARK = "# Spaced: a blank line follows each entry, so that Git can merge changes to neighbours.";
const MARK_LINE = /^[ \t]*# Spaced: a blank line follows each entry.*(?:\r\n|\r|\n|$)/gm;

export function isSpaced(text: string): boolean {
  return text.search(MARK_LINE) >= 0;
}

/** Adds or removes the mark alone. It goes after the opening comments, since trudag reads the first two lines. */
export function withSpacedMark(text: string, spaced: boolean): string {
  if (!spaced) return text.replace(MARK_LINE, "");
  if (isSpaced(text)) return text;
  const at = text.search(/(?<=^|\n|\r(?!\n))(?!#)/);
  return text.slice(0, at) + MARK + lineEndOf(text) + text.slice(at);
}
