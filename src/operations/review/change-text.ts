import type { Change } from "./changes.ts";
import type { Gap, Reviewer } from "./types.ts";

export const GAP_TEXT: Readonly<Record<Gap, string>> = {
  "never-reviewed": "no review is recorded",
  "no-repository": "the project is not in a Git repository",
  uncommitted: "the review has not been committed",
  shallow: "this clone is shallow (fetch the rest: git fetch --unshallow)",
  "not-found": "no commit near the review holds content that matches its hash",
};

export function reviewerText(reviewer: Reviewer): string {
  if (!reviewer.recorded) {
    return reviewer.gap === "never-reviewed" ? "No review is recorded" : `Reviewer unknown: ${GAP_TEXT[reviewer.gap]}`;
  }
  const { author, email, date, commit } = reviewer.recorded;
  const carried = reviewer.carried ? ", and kept since over a rename or a cosmetic change" : "";
  return `Reviewed by ${author} <${email}> on ${date.slice(0, 10)} in ${commit.slice(0, 7)}${carried}`;
}

/** A heading for each change, and its hunks as a unified diff. A reference that is shown whole is cut after `mostLines`. */
export function changeLines(changes: readonly Change[], mostLines = Infinity): string[] {
  return changes.flatMap(({ part, kind, origin, hunks, note }) => {
    const subject = { name: "Name", text: "Text", normative: "Normative", reference: "References" }[part];
    const heading = `${origin === undefined ? subject : `Reference ${origin}`} ${kind === "present" ? "now" : kind}`;
    const lines = hunks.flatMap((hunk) => [
      ...(kind === "changed" ? [`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`] : []),
      ...hunk.lines.map((line) => (kind === "changed" ? withVisibleEnd(line) : line)),
    ]);
    const most = part === "reference" && kind !== "changed" ? mostLines : Infinity;
    const cut = lines.length > most ? [`... ${lines.length - most} more lines`] : [];
    return [`${heading}:${note ? ` ${note}` : ""}`, ...[...lines.slice(0, most), ...cut].map((line) => `  ${line}`)];
  });
}

/** Or a line that gained a space would look the same twice. */
function withVisibleEnd(line: string): string {
  if (line.startsWith(" ")) return line;
  const kept = line.trimEnd();
  return kept + "·".repeat(line.length - kept.length);
}
