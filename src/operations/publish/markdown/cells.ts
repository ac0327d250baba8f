import { formatRange } from "../../../core/model/wording.ts";
import type { Claim } from "../../../core/protocol/report.ts";
import { hrefAcross, hrefOf, type Layout } from "./layout.ts";
import { inlineProse } from "./prose.ts";
import { table, text, tick, urlText } from "./text.ts";

/** As Python prints a float rounded to five decimals, which users' scripts expect. */
export function figure(score: number): string {
  return score.toFixed(5).replace(/0{1,4}$/, "");
}

/** From red to green. */
export function scoreStyle(score: number): string {
  const [hue, light] = [(120 * score).toFixed(1), (65 - 35 * score).toFixed(0)];
  return `style="background-color:hsl(${hue}, 100%, ${light}%)"`;
}

/** A theme's own link colour cannot be read on those backgrounds. */
export const SCORE_CSS = "<style>.tsf-score, .tsf-score a { color: #000 }</style>";

/** An item with no page is only named. */
export function claimLink(layout: Layout, name: string, from = layout): string {
  const place = layout.places.get(name);
  if (!place) return text(name);
  return `[${text(name)}](${from === layout ? hrefOf(place) : hrefAcross(from, layout, hrefOf(place))})`;
}

export function reportLink(layout: Layout, from: Layout): string {
  return `[${text(layout.report.name)}](${hrefAcross(from, layout, urlText(layout.summaryPage))})`;
}

export function boundsText({ low, high }: Claim): string {
  return `${figure(low)} to ${figure(high)}`;
}

/** The columns Item, Summary and Score. */
export function claimCells(layout: Layout, claim: Claim): string[] {
  const link = claimLink(layout, claim.name);
  const summary = claim.normative || layout.options.allBodies ? inlineProse(claim.summary, layout) : "";
  if (!claim.normative) return [link, summary, "Not normative"];
  const style = ` {class="tsf-score${claim.reviewed ? "" : " status-unreviewed"}" ${scoreStyle(claim.score)}}`;
  return [
    layout.dialect === "plain" ? link : link + style,
    summary,
    formatRange(...(claim.range ?? [claim.score, claim.score]), 2),
  ];
}

/** `widths` gives each column's share in percent, which only MkDocs heeds. */
export function sizedTable(layout: Layout, widths: Record<string, number>, rows: readonly string[][]): string {
  const head = Object.entries(widths).map(([title, width]) =>
    layout.dialect === "plain" ? title : `${title} {style="width:${width}%"}`,
  );
  return table(head, rows);
}

export function reviewStatus({ reviewed, termsDue }: Claim): string {
  return `${tick(reviewed)} Item Reviewed${termsDue ? `<br>${tick(false)} Terms Reviewed` : ""}`;
}
