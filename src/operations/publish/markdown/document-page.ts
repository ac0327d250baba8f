import { lookupBy } from "../../../core/model/lookup.ts";
import type { ClaimDetails, Overview, RecordedBy, ReportLink, ReviewReport } from "../../../core/protocol/report.ts";
import { boundsText, claimCells, claimLink, figure, reviewStatus, SCORE_CSS, scoreStyle, sizedTable } from "./cells.ts";
import { evidenceBlocks } from "./evidence.ts";
import type { Document, Layout, Place } from "./layout.ts";
import { prose } from "./prose.ts";
import { blocks, codeBlock, folded, table, text, tick, type Block } from "./text.ts";

const defeatersNamed = lookupBy<Overview["defeaters"][number]>(({ name }) => [name]);
const needsNamed = lookupBy<Overview["needs"][number]>(({ name }) => [name]);

export interface ItemParts {
  readonly details: ReadonlyMap<string, ClaimDetails>;
  /** With `--figures`: each item's image, as markdown. */
  readonly graphs: ReadonlyMap<string, string>;
}

export function documentPage(layout: Layout, document: Document, parts: ItemParts): string {
  const plain = layout.dialect === "plain";
  let group: string | undefined;
  const items = document.places.map((place) => {
    const opens = place.claim.group !== group && place.claim.group;
    group = place.claim.group;
    return blocks(!plain && "---", opens && `**Group: ${text(opens).trim()}**`, item(layout, place, parts));
  });
  // The blank lines keep MkDocs from reading the first rule as front matter.
  return plain ? blocks(`# ${text(document.title)}`, items) : `\n\n${blocks(items, SCORE_CSS)}`;
}

function item(layout: Layout, place: Place, parts: ItemParts): string {
  const { claim } = place;
  const details = parts.details.get(claim.name);
  const body = details && (claim.normative || layout.options.allBodies) && prose(details.text, layout);
  if (!claim.normative || !details) return blocks(heading(layout, place), body || "_Not normative._");
  // An attribute list holds only for a paragraph; after any other block it would show.
  const styled = layout.dialect === "mkdocs" && body && /(?:^|\n\n)[\p{L}*[][^\n]*(?:\n.+)*$/u.test(body);
  return blocks(
    heading(layout, place),
    styled && !/(?:\*\*\*|````)$/.test(body) ? `${body}\n{: .expanded-item-element }` : body,
    facts(layout, place, details).filter(Boolean).join("<br>"),
    changes(layout, details.review),
    neighbours(layout, "Supported Requests", place.parents, "parent", parts),
    neighbours(layout, "Supporting Items", place.children, "child", parts),
    defeaters(layout, place),
    evidenceBlocks(layout, details),
    sensitivity(layout, details),
    layout.options.figures && blocks("**Graph:**", parts.graphs.get(claim.name) ?? "_No Historic Data Found_"),
  );
}

function heading({ dialect }: Layout, { claim, anchor, suffix }: Place): string {
  const name = text(claim.name);
  const state = `Reviewed: ${tick(claim.reviewed)}${claim.termsDue ? `, terms: ${tick(false)}` : ""} | Score: ${claim.range?.map(figure).join(" to ") ?? figure(claim.score)}`;
  if (dialect === "plain")
    return blocks(`## ${name.replace(/#$/, "&#35;")}${suffix}`, claim.normative && `**${state}**`);
  const attributes = `#${anchor} data-toc-label="${tocLabel(claim.name)}" .item-element .item-section`;
  if (!claim.normative) return `### ${name} ### {: ${attributes}}`;
  const unreviewed = claim.reviewed ? "" : " .status-unreviewed";
  return `### ${name} | ${state} ### {: ${attributes} class="tsf-score" ${scoreStyle(claim.score)}${unreviewed}}`;
}

/** An attribute list has no escapes. */
export function tocLabel(name: string): string {
  return name.replace(/[^\p{L}\p{N} ._-]|(?<![\p{L}\p{N}])_/gu, "-");
}

function facts(layout: Layout, { claim }: Place, { sum, review }: ClaimDetails): Block[] {
  const { overview } = layout.report;
  const defeater = claim.defeats && defeatersNamed(overview.defeaters, [claim.name])[0];
  const waived = sum?.waived ?? (claim.need && needsNamed(overview.needs, [claim.name])[0]?.reason);
  const targets = claim.defeats?.map((name) => claimLink(layout, name)).join(", ");
  const by = review.by && personText(review.by);
  const termsBy = review.terms?.by && personText(review.terms.by);
  return [
    claim.standing && `Standing: ${claim.standing}`,
    claim.low < claim.high && `Bounds: ${boundsText(claim)}`,
    sum && sum.combine !== "mean" && `Children combine by: ${sum.combine}`,
    sum && sum.completeness < 1 && `Completeness: ${figure(sum.completeness)}`,
    targets && `Defeater of ${targets}${defeater ? `: ${defeater.state}, strength ${figure(defeater.strength)}` : ""}`,
    defeater?.accepted && `Accepted because: ${text(defeater.accepted)}`,
    claim.need && `Need: ${claim.need}`,
    waived && `Waived because: ${text(waived)}`,
    claim.termsDue && "**Its terms await review:** a score, validator, child, defeater or the like",
    by && `${claim.reviewed ? "Review recorded by" : "Last review, now void"}: ${by}`,
    termsBy && `${claim.termsDue ? "Earlier terms" : "Terms"} accepted by: ${termsBy}`,
    by && review.terms?.note && `Nobody is named for its terms. ${text(review.terms.note)}`,
  ];
}

function personText({ author, date }: RecordedBy): string {
  return `${text(author)}, ${text(date.slice(0, 10))}`;
}

function changes({ dialect }: Layout, review: ReviewReport): Block {
  const parts = review.changes.map(({ part, kind, origin, hunks, note }) => {
    const lines = hunks.flatMap((hunk) => [
      `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
      ...hunk.lines,
    ]);
    const title = text(`Its ${part}${origin ? ` ${origin}` : ""}: ${kind}. ${note ?? ""}`).trim();
    return blocks(title, lines.length > 0 && codeBlock(lines.join("\n"), "diff", dialect));
  });
  return (
    parts.length > 0 && blocks("**Changed since the review:**", folded("Click to view changes", blocks(parts), dialect))
  );
}

const NO_LINKS: NonNullable<ReviewReport["links"]> = [];
const linksTo = lookupBy<(typeof NO_LINKS)[number]>(({ child }) => [child]);

function neighbours(
  layout: Layout,
  title: string,
  links: readonly ReportLink[],
  end: "parent" | "child",
  parts: ItemParts,
): Block {
  const rows = links.flatMap((link) => {
    const claim = layout.places.get(link[end])?.claim;
    if (!claim) return [];
    const weight = link.weight === undefined ? "" : `<br>Weight ${link.weight}`;
    const by = linksTo(parts.details.get(link.parent)?.review.links ?? NO_LINKS, [link.child])[0]?.by;
    const who = by ? `<br>Link ${link.suspect ? "last " : ""}accepted by: ${personText(by)}` : "";
    const status = `${reviewStatus(claim)}<br>${tick(!link.suspect)} Link Reviewed${who}${weight}`;
    return [[...claimCells(layout, claim), status]];
  });
  if (rows.length === 0 && layout.dialect === "plain") return false;
  return blocks(`**${title}:**`, sizedTable(layout, { Item: 25, Summary: 50, Score: 0, Status: 25 }, rows));
}

function defeaters(layout: Layout, place: Place): Block {
  const rows = place.defeaters.flatMap((name) => {
    const claim = layout.places.get(name)?.claim;
    return claim ? [[...claimCells(layout, claim), claim.state ?? ""]] : [];
  });
  return rows.length > 0 && blocks("**Defeaters:**", table(["Item", "Summary", "Score", "State"], rows));
}

function sensitivity(layout: Layout, details: ClaimDetails): Block {
  const rows = details.sensitivity?.map(({ claim, value }) => [claimLink(layout, claim), figure(value)]);
  return rows && blocks("**Sensitivity:**", table(["Top claim", "Rise per unit of this score"], rows));
}
