import { digraph, dotLabel, dotUrl } from "../dot.ts";
import { RANK_DIRECTIONS } from "./layout.ts";
import { bandOf, LINK_STYLES, scoreLabel, statusLines, type LinkKind, type Plot, type PlotItem } from "./model.ts";

const LINKS: Readonly<Record<LinkKind, string>> = {
  reviewed: "style=solid",
  suspect: "style=dashed, arrowhead=empty",
  defeats: "style=dotted, dir=back, arrowtail=diamond",
};

const LEGEND = [
  "Dashed outline: unreviewed item. Octagon: defeater.",
  "Dashed arrow: suspect link. Dotted line with a diamond: casts doubt on.",
  "Green: score 0.8 or more. Yellow: 0.5 to 0.8. Red: below 0.5.",
];

/** Matches what `plotDot` and `plotMarkdown` write, and no graph file or item. */
export const PLOT_TEXT = /^(?:```plantuml\r?\n)?digraph plot \{/;

/** The name of an item holds no quote and no backslash, so it needs no escaping. */
export function plotDot({ title, items, links, sameRank, invisible, direction }: Plot): string {
  return digraph("plot", [
    `graph [rankdir=${RANK_DIRECTIONS[direction]}, labelloc=t, labeljust=l, fontname="DejaVu Sans", label=${dotLabel([title, ...LEGEND])}]`,
    'node [shape=box, fontname="DejaVu Sans", fontsize=12]',
    ...items.map(nodeStatement),
    ...links.map(
      ({ above, below, kind }) => `"${above}" -> "${below}" [${LINKS[kind]}, color="${LINK_STYLES[kind].colour}"]`,
    ),
    ...invisible.map(([above, below]) => `"${above}" -> "${below}" [style=invis]`),
    ...sameRank.map((names) => `{ rank=same; ${names.map((name) => `"${name}"`).join("; ")} }`),
  ]);
}

export function plotMarkdown(plot: Plot): string {
  return `\`\`\`plantuml\n${plotDot(plot)}\`\`\`\n`;
}

function nodeStatement(item: PlotItem): string {
  const attributes = [
    `label=${dotLabel([`${item.name}: ${scoreLabel(item.score)}`, ...item.lines, ...statusLines(item)])}`,
    `style="filled${item.reviewed ? "" : ",dashed"}"`,
    `fillcolor="${bandOf(item.score).fill}"`,
    ...(item.state ? ["shape=octagon"] : []),
    ...(item.url === undefined ? [] : [dotUrl(item.url)]),
  ];
  return `"${item.name}" [${attributes.join(", ")}]`;
}
