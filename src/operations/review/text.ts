import { linkLabel } from "../../core/model/graph.ts";
import { summaryOf } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { CosmeticRecord } from "./record-cosmetic.ts";
import type { Change, Gap, PendingItem, PendingLink, Reviewer, TermChange } from "./schema.ts";

const MOST_LINES = 200;
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function pendingItemLines(item: PendingItem): string[] {
  const { name, path, reviewed, experts, changes, terms, inputs } = item;
  return [
    `${!reviewed ? "Unreviewed item" : terms ? "Changed terms" : "Changed inputs"}: ${name} (${path})`,
    ...indented([
      ...basisLines(item),
      ...(experts.length > 0 ? [`Scored by ${experts.join(", ")}`] : []),
      ...changeLines(changes, MOST_LINES),
      ...(terms ? termsLines(terms) : []),
      ...(inputs ? ["What its validators read and run:", ...indented(changeLines(inputs.changes, MOST_LINES))] : []),
    ]),
  ];
}

export function pendingLinkLines(link: PendingLink): string[] {
  const ends = (["parent", "child"] as const).flatMap((end) => {
    const { text, changes } = link.ends[end];
    const state = link.gap ? "" : changes.length > 0 ? " changed" : " is unchanged";
    const heading = `${end === "parent" ? "Parent" : "Child"} ${link[end]}${state}: ${summaryOf(text)}`;
    return [heading, ...indented(changeLines(changes, MOST_LINES))];
  });
  return [`Suspect link: ${linkLabel(link)}`, ...indented([...basisLines(link), ...ends])];
}

export function cosmeticLines({ items, links, unknown }: CosmeticRecord): string[] {
  return [
    ...items.map((name) => `Recorded item: ${name}`),
    ...links.map((link) => `Recorded link: ${linkLabel(link)}`),
    ...unknown.map(({ name, gap }) => `Not compared: ${name}, since ${GAP_TEXT[gap]}`),
    ...(items.length + links.length === 0 ? ["Nothing was recorded."] : []),
  ];
}

export function basisLines({ reviewer, gap, hash }: PendingItem | PendingLink): string[] {
  const lost = gap !== null && gap !== "never-reviewed";
  return [
    ...(lost && reviewer.gap === gap ? [] : [reviewerText(reviewer)]),
    ...(lost ? [`The reviewed version cannot be found: ${GAP_TEXT[gap]}. This is the present content.`] : []),
    ...(hash === null
      ? ["A reference cannot be resolved, so references are not compared and this cannot be accepted."]
      : []),
  ];
}

/** A heading, then an indented line for each change. */
export function termsLines({ reviewer, gap, changes }: NonNullable<PendingItem["terms"]>): string[] {
  const lost =
    gap && (gap === "never-reviewed" ? "none are recorded" : `the old ones cannot be found: ${GAP_TEXT[gap]}`);
  return [
    lost ? `Terms now (${lost}):` : `Terms changed. ${reviewerText(reviewer)}:`,
    ...indented(changes.flatMap((change) => termLines(change, gap === null))),
  ];
}

/** A line for each value that differs. Without `hasBefore`, only the present values are given. */
export function termLines({ key, before, after }: TermChange, hasBefore: boolean): string[] {
  const [old, now] = [partsOf(key, before), partsOf(key, after)];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((label) => {
    const [was = "(none)", is = "(none)"] = [old.get(label), now.get(label)];
    return was === is ? [] : `${label}: ${hasBefore ? `${was} -> ` : ""}${is}`;
  });
}

function partsOf(key: string, value: unknown): Map<string, string> {
  if (value === null) return new Map();
  if (!isRecord(value)) return new Map([[key, listed(value)]]);
  return new Map(
    Object.entries(value).map(([name, entry]): [string, string] => {
      if (key === "children") return [`child ${shown(name)}`, `weight ${shown(entry)}`];
      if (key === "intervals") return [`interval of reference ${Number(name) + 1}`, shown(entry)];
      return [`${key} by ${shown(name)}`, shown(entry)];
    }),
  );
}

function listed(value: unknown): string {
  return Array.isArray(value) ? value.map(shown).join(", ") : shown(value);
}

/** Text is quoted unless it is one plain word, so that two values never look alike. */
function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${listed(value)}]`;
  if (isRecord(value)) {
    const pairs = Object.entries(value).map(([key, entry]) => `${shown(key)}: ${shown(entry)}`);
    return `{${pairs.join(", ")}}`;
  }
  const isWord = typeof value === "string" && /^(?!(?:true|false|null|NaN)$)[\p{L}\d][\p{L}\d_./*-]*$/u.test(value);
  return isWord && Number.isNaN(Number(value)) ? value : canonicalJson(value);
}

export const GAP_TEXT: Readonly<Record<Gap, string>> = {
  "never-reviewed": "no review is recorded",
  "no-repository": "the project is not in a Git repository",
  uncommitted: "the review has not been committed",
  shallow: "this clone is shallow (fetch the rest: git fetch --unshallow)",
  "not-found": "no commit near the review holds content that matches its hash",
  "opted-in": "the terms were taken as they stood when strict was turned on",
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
    const most = part === "reference" && kind !== "changed" ? mostLines : Infinity;
    const lines = hunks.flatMap((hunk) => [
      ...(kind === "changed" ? [`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`] : []),
      ...hunk.lines.slice(0, most).map((line) => (kind === "changed" ? withVisibleEnd(line) : line)),
    ]);
    const left = hunks.reduce((sum, hunk) => sum + hunk.lines.length, 0) - most;
    const cut = left > 0 ? [`... ${left} more lines`] : [];
    return [`${heading}:${note ? ` ${note}` : ""}`, ...[...lines.slice(0, most), ...cut].map((line) => `  ${line}`)];
  });
}

/** Shows trailing spaces, since otherwise the old and the new line would look alike. */
function withVisibleEnd(line: string): string {
  if (line.startsWith(" ")) return line;
  const kept = line.trimEnd();
  return kept + "·".repeat(line.length - kept.length);
}
