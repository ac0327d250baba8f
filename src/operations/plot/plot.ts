import type { Scoring } from "../../case/scores.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { summaryOf } from "../../core/model/item.ts";
import { prefixOf } from "../../core/model/name.ts";
import { didYouMean } from "../../core/model/suggest.ts";
import type { Direction } from "../../notations/draw/plot/layout.ts";
import type { Plot, PlotItem, PlotLink } from "../../notations/draw/plot/model.ts";
import { linkGraph, picked, type Pick } from "../../notations/draw/plot/select.ts";
import { wrapToColumns } from "../../notations/draw/text.ts";

export interface PlotOptions {
  readonly title: string;
  readonly lineLength: number;
  readonly url: string | undefined;
  readonly picks: readonly Pick[];
  readonly orphans: boolean;
  readonly sameRank: Plot["sameRank"];
  readonly invisible: Plot["invisible"];
  readonly direction: Direction | undefined;
}

const MOST_LINES = 12;
/** With more leaves than this, a plot that grows down is a ribbon too wide to read. */
const MOST_LEAVES_ACROSS = 12;

export function plotOf(scored: Scoring, options: PlotOptions): Plot {
  const { scores, items, reviews } = scored;
  const { picks, sameRank, invisible } = options;
  for (const name of [...picks.map((pick) => pick.name), ...sameRank.flat(), ...invisible.flat()]) {
    if (scores.has(name)) continue;
    const nextStep = didYouMean(name, scores.keys(), "surety score lists the items that can be plotted");
    fail("unknown-item", `there is no normative item ${name}`, nextStep);
  }
  const links = linksOf(scored);
  const whole = linkGraph(scores.keys(), links);
  const shown =
    picks.length > 0
      ? picked(whole, picks)
      : whole.filterNodes((name) => options.orphans || links.length === 0 || (whole.neighbors(name) ?? []).length > 0);
  const isShown = (name: string): boolean => shown.hasNode(name);
  const plotted = [...scores]
    .filter(([name]) => isShown(name))
    .map(([name, score]): PlotItem => ({
      ...score,
      name,
      lines: statementLines(items.get(name)?.text ?? "", options.lineLength),
      reviewed: reviews.isReviewed(name),
      hidden: (whole.successors(name) ?? []).filter((below) => !isShown(below)).length,
      url: options.url === undefined ? undefined : itemUrl(options.url, name),
    }));
  const part = plotted.length < scores.size ? `, ${plotted.length} of ${scores.size} items` : "";
  const isWide = shown.sinks().length > MOST_LEAVES_ACROSS && sameRank.length + invisible.length === 0;
  return {
    title: `${options.title}${part}${scored.provisional ? " (provisional: validators were not run)" : ""}`,
    items: plotted,
    links: links.filter(({ above, below }) => isShown(above) && isShown(below)),
    sameRank: sameRank.map((names) => names.filter(isShown)).filter((names) => names.length > 1),
    invisible: invisible.filter((pair) => pair.every(isShown)),
    direction: options.direction ?? (isWide ? "right" : "down"),
  };
}

function linksOf({ graph, scores, items, reviews }: Scoring): PlotLink[] {
  const support = graph.links.map((link): PlotLink => ({
    above: link.parent,
    below: link.child,
    kind: reviews.isSound(link) ? "reviewed" : "suspect",
  }));
  const doubts = [...scores.keys()].flatMap((below) =>
    (items.get(below)?.defeats ?? []).map((above): PlotLink => ({ above, below, kind: "defeats" })),
  );
  return [...support, ...doubts].filter(({ above, below }) => scores.has(above) && scores.has(below));
}

/** The first paragraph. An ellipsis says that there is more. */
function statementLines(text: string, columns: number): string[] {
  const summary = summaryOf(text);
  const lines = wrapToColumns(summary.slice(0, 4 * columns * MOST_LINES), columns).slice(0, MOST_LINES);
  const isWhole = lines.join("").replace(/\s/g, "") === text.replace(/\s/g, "");
  return lines.map((line, index) => (isWhole || index < lines.length - 1 ? line : `${line} …`));
}

export function itemUrl(base: string, name: string): string {
  return `${base.replace(/\/+$/, "")}/${encodeURIComponent(prefixOf(name))}.html#${encodeURIComponent(name.toLowerCase())}`;
}
