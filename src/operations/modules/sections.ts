import type { ScoreMove } from "../../core/artifact/compare.ts";
import { linkLabel } from "../../core/model/graph.ts";
import { summaryOf } from "../../core/model/item.ts";
import { filledSections, rewording, shown, type Quote, type Section, type Sections } from "../diff/sections.ts";
import type { UpstreamChanges } from "./schema.ts";

type Changes = NonNullable<UpstreamChanges["cited"]>["claims"];

export function artifactSections(
  { needs, claims, scores }: NonNullable<UpstreamChanges["cited"]> & { needs: Changes },
  quote: Quote,
): Section[] {
  return filledSections({
    ...itemSections("Needs", needs, quote),
    ...itemSections("Claims", claims, quote),
    ...scoreSection(scores, quote),
  });
}

export function updateSections({ needs, cited }: UpstreamChanges, quote: Quote): Section[] {
  return filledSections({
    "Needs added": needs.added.map(quote),
    "Needs removed": needs.removed.map(quote),
    "Needs removed upstream, kept as your own items": needs.kept.map(quote),
    "Needs reworded": needs.reworded.map((need) => rewording(need, quote)),
    "Needs whose normative flag changed": needs.normative.map(quote),
    ...linkSections("Needs", needs.links, quote),
    ...(cited && { ...itemSections("Cited claims", cited.claims, quote), ...scoreSection(cited.scores, quote) }),
  });
}

function itemSections(kind: string, changes: Changes, quote: Quote): Sections {
  const stated = ({ name, text }: Changes["added"][number]): string => `${quote(name)}: ${quote(summaryOf(text))}`;
  return {
    [`${kind} added`]: changes.added.map(stated),
    [`${kind} removed`]: changes.removed.map(stated),
    [`${kind} reworded`]: changes.reworded.map((item) => rewording(item, quote)),
    [`${kind} changed`]: changes.changed.map(({ name, what }) => `${quote(name)}: ${what.join(", ")}`),
    ...linkSections(kind, changes.links, quote),
  };
}

function linkSections(kind: string, { added, removed }: Changes["links"], quote: Quote): Sections {
  return {
    [`Links added among ${kind.toLowerCase()}`]: added.map(linkLabel).map(quote),
    [`Links removed among ${kind.toLowerCase()}`]: removed.map(linkLabel).map(quote),
  };
}

function scoreSection(scores: readonly ScoreMove[], quote: Quote): Sections {
  const moves = scores.map(({ name, before, after }) => `${quote(name)}: ${shown(before)} to ${shown(after)}`);
  return { "Scores moved": moves };
}
