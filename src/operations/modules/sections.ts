import type { ScoreMove } from "../../core/artifact/compare.ts";
import { linkLabel } from "../../core/model/graph.ts";
import { summaryOf } from "../../core/model/item.ts";
import { rewording, shown, type Quote, type Section } from "../diff/sections.ts";
import type { UpstreamChanges } from "./schema.ts";

type Changes = NonNullable<UpstreamChanges["cited"]>["claims"];

export function artifactSections(
  { needs, claims, scores }: NonNullable<UpstreamChanges["cited"]> & { needs: Changes },
  quote: Quote,
): Section[] {
  return filled([
    ...itemSections("Needs", needs, quote),
    ...itemSections("Claims", claims, quote),
    scoreSection(scores, quote),
  ]);
}

export function updateSections({ needs, cited }: UpstreamChanges, quote: Quote): Section[] {
  return filled([
    { title: "Needs added", entries: needs.added.map(quote) },
    { title: "Needs removed", entries: needs.removed.map(quote) },
    { title: "Needs removed upstream, kept as your own items", entries: needs.kept.map(quote) },
    rewordedSection("Needs", needs.reworded, quote),
    { title: "Needs whose normative flag changed", entries: needs.normative.map(quote) },
    ...linkSections("Needs", needs.links, quote),
    ...(cited ? [...itemSections("Cited claims", cited.claims, quote), scoreSection(cited.scores, quote)] : []),
  ]);
}

const filled = (sections: Section[]): Section[] => sections.filter(({ entries }) => entries.length > 0);

function itemSections(kind: string, changes: Changes, quote: Quote): Section[] {
  const stated = ({ name, text }: { name: string; text: string }): string =>
    `${quote(name)}: ${quote(summaryOf(text))}`;
  return [
    { title: `${kind} added`, entries: changes.added.map(stated) },
    { title: `${kind} removed`, entries: changes.removed.map(stated) },
    rewordedSection(kind, changes.reworded, quote),
    {
      title: `${kind} changed`,
      entries: changes.changed.map(({ name, what }) => `${quote(name)}: ${what.join(", ")}`),
    },
    ...linkSections(kind, changes.links, quote),
  ];
}

function rewordedSection(kind: string, reworded: Changes["reworded"], quote: Quote): Section {
  const entries = reworded.map(({ name, before, after }) => [quote(name), ...rewording(before, after, quote)]);
  return { title: `${kind} reworded`, entries };
}

function linkSections(kind: string, links: Changes["links"], quote: Quote): Section[] {
  return (["added", "removed"] as const).map((change) => ({
    title: `Links ${change} among ${kind.toLowerCase()}`,
    entries: links[change].map((link) => quote(linkLabel(link))),
  }));
}

function scoreSection(scores: readonly ScoreMove[], quote: Quote): Section {
  const entries = scores.map(({ name, before, after }) => `${quote(name)}: ${shown(before)} to ${shown(after)}`);
  return { title: "Scores moved", entries };
}
