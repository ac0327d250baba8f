import { linkLabel } from "../../core/model/graph.ts";
import { summaryOf } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { CosmeticRecord } from "./record-cosmetic.ts";
import type { Change, Gap, PendingItem, PendingLink, Recorded, Reviewer, TermChange } from "./schema.ts";
import type { SharedChange } from "./shared-changes.ts";

const MOST_LINES = 200;
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** `shown` says which changes were shown before, and are only referred to. */
export function pendingItemLines(item: PendingItem, shown?: IsShown): string[] {
  const { name, path, reviewed, experts, changes, terms, inputs } = item;
  return [
    `${!reviewed ? "Unreviewed item" : terms ? "Changed terms" : "Changed inputs"}: ${name} (${path})`,
    ...indented([
      ...basisLines(item),
      ...(experts.length > 0 ? [`Scored by ${experts.join(", ")}`] : []),
      ...(item.terms_reviewer?.recorded ? [`Terms are unchanged. ${reviewerText(item.terms_reviewer, "terms")}`] : []),
      ...ownChangeLines(changes, shown),
      ...(terms ? termsLines(terms) : []),
      ...(inputs ? ["What its validators read and run:", ...indented(changeLines(inputs.changes, MOST_LINES))] : []),
    ]),
  ];
}

export function pendingLinkLines(link: PendingLink, shown?: IsShown): string[] {
  const ends = (["parent", "child"] as const).flatMap((end) => {
    const { text, changes } = link.ends[end];
    const state = link.gap ? "" : changes.length > 0 ? " changed" : " is unchanged";
    const heading = `${end === "parent" ? "Parent" : "Child"} ${link[end]}${state}: ${summaryOf(text)}`;
    return [heading, ...indented(ownChangeLines(changes, shown))];
  });
  return [`Suspect link: ${linkLabel(link)}`, ...indented([...basisLines(link), ...ends])];
}

type IsShown = (change: Change) => boolean;

function ownChangeLines(changes: readonly Change[], shown: IsShown | undefined): string[] {
  return changes.flatMap((change) =>
    shown?.(change) ? `Reference ${change.origin ?? ""} changed, as shown above` : changeLines([change], MOST_LINES),
  );
}

export function sharedChangeLines({ change, sole, others }: SharedChange): string[] {
  const listed = (title: string, items: readonly PendingItem[]): string[] =>
    items.length === 0 ? [] : [title, ...indented(items.map(({ name, path }) => `${name} (${path})`))];
  return [
    `One change, cited by ${sole.length + others.length} items`,
    ...indented([
      ...changeLines([change]),
      ...(sole.length > 0 ? ["It is the only change of:", ...indented(sole.flatMap(soleItemLines))] : []),
      ...listed("These have more to review, and follow by themselves:", others),
    ]),
  ];
}

/** The statement is there because the reviewer has to judge whether it still holds. */
function soleItemLines(item: PendingItem): string[] {
  const { name, path, statement = "", reviewer, experts, terms_reviewer } = item;
  return [
    `${name} (${path}): ${summaryOf(statement)}`,
    ...indented([
      reviewerText(reviewer),
      ...(experts.length > 0 ? [`Scored by ${experts.join(", ")}`] : []),
      ...(terms_reviewer?.recorded ? [`Terms are unchanged. ${reviewerText(terms_reviewer, "terms")}`] : []),
    ]),
  ];
}

/** Who last accepted each part of an item, whether or not that still holds. A part with no commit behind it has no line. */
export function acceptedLines(item: {
  readonly reviewer: Reviewer;
  readonly terms_reviewer?: Reviewer | undefined;
  readonly links: readonly { readonly parent: string; readonly child: string; readonly reviewer: Reviewer }[];
}): string[] {
  const line = (part: string, reviewer: Reviewer | undefined): string[] => {
    if (reviewer?.recorded) return [`${part} last accepted by: ${personText(reviewer.recorded)}`];
    return reviewer?.gap === "opted-in" ? [`${part} last accepted by: nobody, since ${GAP_TEXT[reviewer.gap]}`] : [];
  };
  return [
    ...line("text", item.reviewer),
    ...line("terms", item.terms_reviewer),
    ...item.links.flatMap((link) => line(`link ${linkLabel(link)}`, link.reviewer)),
  ];
}

function personText({ author, email, date, commit }: Recorded): string {
  return `${author} <${email}> on ${date.slice(0, 10)} in ${commit.slice(0, 7)}`;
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
    lost ? `Terms now (${lost}):` : `Terms changed. ${reviewerText(reviewer, "terms")}:`,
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
  moved: "the case was moved to this folder after the review",
  "not-found": "no commit near the review holds content that matches its hash",
  "opted-in": "the terms were taken as they stood when strict was turned on",
};

export function reviewerText(reviewer: Reviewer, part: "text" | "terms" = "text"): string {
  if (!reviewer.recorded) {
    return reviewer.gap === "never-reviewed" ? "No review is recorded" : `Reviewer unknown: ${GAP_TEXT[reviewer.gap]}`;
  }
  const over = part === "terms" ? "a handover" : "a cosmetic change";
  return `Reviewed by ${personText(reviewer.recorded)}${reviewer.carried ? `, and kept since over a rename or ${over}` : ""}`;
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
