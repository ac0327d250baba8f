import { linkLabel } from "../../core/model/graph.ts";
import { summaryOf } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { reviewerText } from "../review/text.ts";
import { formatScore } from "../score/text.ts";
import type { CaseDiff, GraphChanges, TopScore } from "./case-diff.ts";

/** Shows text that a user wrote. */
export type Quote = (text: string) => string;

export interface Section {
  readonly title: string;
  /** An entry may have further lines. */
  readonly entries: readonly (string | readonly string[])[];
}

const NO_CHANGE = "No change to the case";
const PROVISIONAL =
  "Some validators were not run, so the scores that rest on them are ranges. To run them, add --validators all.";

const CONTEXT = 40;

/** What a reviewer needs first comes first. Empty sections are left out. */
export function sectionsOf(diff: CaseDiff, quote: Quote): Section[] {
  const needs = diff.needs ? graphSections(diff.needs, quote) : [];
  const titled = ({ title, entries }: Section): Section => ({ title: `${title}, in the needs`, entries });
  return [...graphSections(diff, quote), ...needs.map(titled)];
}

function graphSections(diff: GraphChanges, quote: Quote): Section[] {
  const { items, links, reviews } = diff;
  const link = (ends: { parent: string; child: string }): string => quote(linkLabel(ends));
  const both = (changes: typeof reviews.voided): string[] => [...changes.items.map(quote), ...changes.links.map(link)];
  const value = (data: unknown): string => (data === undefined ? "(absent)" : quote(canonicalJson(data)));
  const stated = (name: string, text: string, note = ""): string =>
    `${quote(name)}${note}${summaryOf(text) === "" ? "" : `: ${quote(summaryOf(text))}`}`;
  const reviewers = new Map<string, string[]>();
  for (const { subject, part, reviewer } of diff.reviewers ?? []) {
    // That a review is not yet committed is no news to whoever compares the work tree.
    if (reviewer.gap === "uncommitted") continue;
    reviewers.set(subject, [...(reviewers.get(subject) ?? []), `${part}: ${quote(reviewerText(reviewer))}`]);
  }
  return filledSections({
    "Top claims": diff.scores.filter(hasMoved).map((top) => `${quote(top.item)}: ${movement(top)}`),
    "Raised without voiding a review": diff.raises.map(
      ({ item, edit, certain, accounted }) =>
        `${quote(item)}: ${quote(edit)}${certain ? "" : " (may raise its score)"}${accounted ? " (reviewed)" : ""}`,
    ),
    "Experts who should look again": diff.experts.map(
      ({ expert, item, reasons }) =>
        `${expert === null ? "Whoever scored it" : quote(expert)}, at ${quote(item)}: ${reasons.join(", ")}`,
    ),
    "Items added": items.added.map(({ name, text, reviewed }) => stated(name, text, reviewed ? "" : " (unreviewed)")),
    "Items removed": items.removed.map(({ name, text }) => stated(name, text)),
    "Items renamed": items.renamed.map(({ from, to }) => `${quote(from)} is now ${quote(to)}`),
    "Items reworded": items.reworded.map((item) => rewording(item, quote)),
    "Links added": links.added.map((added) => `${link(added)}${added.reviewed ? "" : " (suspect)"}`),
    "Links removed": links.removed.map(link),
    "Evidence changed": diff.evidence.map(({ item, origin, change }) => `${quote(item)}: ${quote(origin)} ${change}`),
    "Inputs of validators changed": (diff.inputs ?? []).map(
      ({ item, origin, change }) =>
        `${quote(item)}: ${quote(origin)} ${change === "rerun" ? "holds a new run" : change}`,
    ),
    "Keys changed": diff.keys.map(
      ({ subject, key, before, after }) => `${quote(subject)}: ${quote(key)} from ${value(before)} to ${value(after)}`,
    ),
    "Reviews voided": both(reviews.voided),
    "Terms that await review": reviews.stale_terms.map(quote),
    "Reviews recorded": [...reviews.recorded.items, ...reviews.recorded.links.map(linkLabel)].map((subject) => [
      quote(subject),
      ...(reviewers.get(subject) ?? []),
    ]),
  });
}

/** Entries by title. */
export type Sections = Readonly<Record<string, Section["entries"]>>;

export function filledSections(sections: Sections): Section[] {
  return Object.entries(sections).flatMap(([title, entries]) => (entries.length > 0 ? { title, entries } : []));
}

/** The sentences under the sections. */
export function notesOf({ scores }: CaseDiff, sections: readonly Section[]): string[] {
  const isProvisional = scores.some(({ provisional }) => provisional);
  if (sections.length === 0) return [NO_CHANGE + (isProvisional ? ", as far as can be told without validators." : ".")];
  return isProvisional ? [PROVISIONAL] : scores.some(hasMoved) ? [] : ["No top claim's score moves."];
}

export const shown = (score: number | null): string => (score === null ? "none" : formatScore(score));
const hasMoved = (top: TopScore): boolean =>
  [top, top.at_most ?? top].some(
    ({ before, after, standing }) => shown(before) !== shown(after) || standing.before !== standing.after,
  );

function movement(top: TopScore): string {
  if (top.at_most) return `was ${rangeText(top, top.at_most, "before")}, now ${rangeText(top, top.at_most, "after")}`;
  const { before, after, standing } = top;
  const step =
    before === null || after === null || shown(before) === shown(after)
      ? []
      : `${after > before ? "up" : "down"} ${formatScore(Math.abs(after - before))}`;
  const stands = standing.before && standing.before !== standing.after ? `was ${standing.before}, now ` : "";
  const isNews = standing.after && (stands !== "" || standing.after !== "upheld");
  const notes = [step, isNews ? `${stands}${standing.after ?? ""}` : []].flat();
  return `${shown(before)} to ${shown(after)}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
}

/** No step is given: where the ends of a range fall, the real score may rise. */
function rangeText(worst: TopScore, best: NonNullable<TopScore["at_most"]>, side: "before" | "after"): string {
  const [low, high] = [shown(worst[side]), shown(best[side])];
  const standing = best.standing[side];
  const stands = standing === null || standing === "upheld" ? "" : ` (at best ${standing})`;
  return `${low === high ? low : `between ${low} and ${high}`}${stands}`;
}

/** The name, then the stretch that differs, with a few words on each side. */
export function rewording({ name, before, after }: CaseDiff["items"]["reworded"][number], quote: Quote): string[] {
  const characters = (text: string): string[] => Array.from(text.replace(/\s+/g, " ").trim());
  const [old, now] = [characters(before), characters(after)];
  if (old.join("") === now.join("")) return [quote(name), "only white space changed"];
  const shortest = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === now[head]) head++;
  while (tail < shortest - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const excerpt = (text: string[]): string => {
    const [start, end] = [Math.max(0, head - CONTEXT), text.length - Math.max(0, tail - CONTEXT)];
    return text.length === 0
      ? "(empty)"
      : quote(`${start > 0 ? "…" : ""}${text.slice(start, end).join("")}${end < text.length ? "…" : ""}`);
  };
  return [quote(name), `was: ${excerpt(old)}`, `now: ${excerpt(now)}`];
}

export const plain: Quote = (text) => text.replace(/[\r\n]+/g, " ");

export function diffLines(diff: CaseDiff): string[] {
  const sections = sectionsOf(diff, plain);
  return sectionLines(sections, notesOf(diff, sections));
}

export function sectionLines(sections: readonly Section[], notes: readonly string[]): string[] {
  const blocks = [
    ...sections.map(({ title, entries }) => [
      `${title}:`,
      ...entries.flatMap((entry) => [entry].flat().map((line, index) => `${index === 0 ? "  " : "    "}${line}`)),
    ]),
    ...notes.map((note) => [note]),
  ];
  return blocks.flatMap((lines, index) => (index === 0 ? lines : ["", ...lines]));
}
