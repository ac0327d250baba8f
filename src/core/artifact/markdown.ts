import { summaryOf } from "../model/item.ts";
import type { Artifact, Metadata } from "./artifact.ts";
import type { Excerpt } from "./excerpt.ts";
import { MARKS, marksOf } from "./marks.ts";
import { metadataJson } from "./write.ts";

/** Upstream's text on one line, escaped so that it cannot act as markdown, HTML or a template. */
export function plain(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\\|`*_[\]]/g, "\\$&")
    .replace(/[&<>{}]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function metadataMarkdown(metadata: Metadata): string {
  return Object.entries(metadataJson(metadata))
    .map(([key, value]) => `- ${key}: ${plain(String(value))}`)
    .join("\n");
}

export function excerptMarkdown(artifact: Artifact, excerpt: Excerpt): string {
  const { resolved, metadata } = artifact;
  const marks = marksOf(artifact, excerpt).map((mark) => `\n- **Warning:** this export ${MARKS[mark]}`);
  const rows = excerpt.items.map(({ name, text }) => {
    const score = resolved.scores.get(name)?.score.toFixed(2) ?? "";
    return [name, summaryOf(text), resolved.graph.childrenOf(name).join(", "), score].map(plain);
  });
  const table = [["Item", "Summary", "Rests on", "Score"], ["---", "---", "---", "---"], ...rows];
  return `${metadataMarkdown(metadata)}${marks.join("")}\n\n${table.map((cells) => `| ${cells.join(" | ")} |\n`).join("")}`;
}
