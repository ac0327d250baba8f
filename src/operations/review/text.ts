import { linkLabel } from "../../core/model/graph.ts";
import { summaryOf } from "../../core/model/item.ts";
import { changeLines, GAP_TEXT, reviewerText } from "./change-text.ts";
import type { PendingItem, PendingLink } from "./pending.ts";
import type { CosmeticRecord } from "./record-cosmetic.ts";
import { termLines } from "./terms-text.ts";

const MOST_LINES = 200;
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function pendingItemLines(item: PendingItem): string[] {
  const { name, path, reviewed, experts, changes, terms } = item;
  return [
    `${reviewed ? "Changed terms" : "Unreviewed item"}: ${name} (${path})`,
    ...indented([
      ...basisLines(item),
      ...(experts.length > 0 ? [`Scored by ${experts.join(", ")}`] : []),
      ...changeLines(changes, MOST_LINES),
      ...(terms ? termsLines(terms) : []),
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
