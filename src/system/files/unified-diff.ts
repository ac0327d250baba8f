import { isUtf8 } from "node:buffer";
import { structuredPatch } from "diff";
import type { FileChange } from "./change-set.ts";

/** Comparing unrelated texts takes quadratic time. Past this, all lines are shown as replaced. */
const MOST_EDITS = 2000;

/** The changes as `git apply` and `patch -p1` take them. A binary or empty file gets only a note. */
export function unifiedDiff(files: readonly FileChange[]): string {
  return files.map(fileDiff).join("");
}

function fileDiff({ path, before, after }: FileChange): string {
  const [from, to] = [before ? quoted(`a/${path}`) : "/dev/null", after ? quoted(`b/${path}`) : "/dev/null"];
  if ([before, after].some((bytes) => bytes && (bytes.includes(0) || !isUtf8(bytes))))
    return `Binary files ${from} and ${to} differ\n`;
  const [old, text] = [before?.toString() ?? "", after?.toString() ?? ""];
  if (old === text) return `Empty file ${after ? `${to} added` : `${from} removed`}\n`;
  const patch = old && text && structuredPatch("", "", old, text, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const hunks = patch
    ? patch.hunks.map(
        ({ oldStart, oldLines, newStart, newLines, lines }) =>
          `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join("\n")}\n`,
      )
    : [replacingAll(old, text)];
  // The tab tells where a name with a space ends.
  const ended = (name: string): string => (name.includes(" ") ? `${name}\t` : name);
  return `--- ${ended(from)}\n+++ ${ended(to)}\n${hunks.join("")}`;
}

function replacingAll(old: string, text: string): string {
  const marked = (sign: string, content: string): string[] =>
    (content.match(/[^\n]*\n|[^\n]+/g) ?? []).map(
      (line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`),
    );
  const [removed, added] = [marked("-", old), marked("+", text)];
  return `@@ -${range(1, removed.length)} +${range(1, added.length)} @@\n${removed.join("")}${added.join("")}`;
}

function range(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function quoted(name: string): string {
  return /["\\\t\n\r]/.test(name) ? JSON.stringify(name) : name;
}
