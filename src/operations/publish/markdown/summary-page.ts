import type { ReportAction } from "../../../core/protocol/report.ts";
import { actionTitle } from "../../explain/text.ts";
import { boundsText, claimCells, claimLink, figure, reportLink, reviewStatus, SCORE_CSS, sizedTable } from "./cells.ts";
import { tocLabel } from "./document-page.ts";
import type { Figures } from "./figures.ts";
import type { Document, Layout } from "./layout.ts";
import { blocks, bullets, lineStart, table, text, tick, type Block } from "./text.ts";

const GUIDE = [
  "A score runs from 0, no confidence in the statement, to 1, full confidence. Bounds show how far experts and measurements leave it open.",
  "In the Status column ✔ means reviewed and ⨯ means that a review is due. An unreviewed item scores 0, and a child behind a suspect link counts as 0.",
  "A claim is *defeated* if a confirmed defeater hits it or what it depends on, and *in doubt* if an open one does. It is *unsupported* if any of that is unreviewed, suspect or scores 0. Otherwise it is *upheld*.",
];

export function summaryPage(layout: Layout): string {
  return blocks(
    "# Trustable Compliance Report",
    notices(layout),
    overview(layout),
    layout.dialect === "plain" ? "## Item status guide" : "## Item status guide ## { .subsection }",
    GUIDE,
    layout.documents.map((document) => compliance(layout, document)),
    layout.dialect === "mkdocs" && SCORE_CSS,
    footer(layout),
  );
}

const sentence = (words: string): string => lineStart(text(words));

function notices(layout: Layout): Block[] {
  const { upstream, provisional } = layout.report;
  const release = upstream?.release ? `, release ${text(upstream.release)}` : "";
  const citedBy = layout.citedBy ? ` It is cited by ${reportLink(layout.citedBy, layout)}.` : "";
  return [
    upstream && `This is the report of the ${upstream.kind} ${text(upstream.source)}${release}.${citedBy}`,
    upstream?.publicOnly && "It shows only what its publisher lets consumers cite.",
    ...(upstream?.warnings ?? []).map((warning) => `**Warning:** ${text(warning)}`),
    provisional && "**Warning:** validators were not run, so the scores may be too high.",
  ];
}

function section(title: string, head: readonly string[], rows: readonly string[][]): Block {
  return rows.length > 0 && blocks(`## ${title}`, table(head, rows));
}

function overview(layout: Layout): Block[] {
  const { blockers, top, defeaters, needs, problems, actions, onCopy } = layout.report.overview;
  const link = (name: string): string => claimLink(layout, name);
  const topRows = top.flatMap(({ name }) => {
    const claim = layout.places.get(name)?.claim;
    if (!claim) return [];
    // Users' scripts take a coloured cell for a row of a compliance table.
    const [, summary = "", score = ""] = claimCells(layout, claim);
    if (claim.range) return [[link(name), summary, claim.range.map(figure).join(" to "), "", claim.standing ?? ""]];
    return [[link(name), summary, score, boundsText(claim), claim.standing ?? ""]];
  });
  const defeaterRows = defeaters.map(({ name, defeats, state, strength, accepted }) => [
    link(name),
    defeats.map(link).join(", "),
    state,
    figure(strength),
    text(accepted ?? ""),
  ]);
  const needRows = needs.map((need) => [link(need.name), text(need.summary), need.status, text(need.reason ?? "")]);
  const problemRows = problems.map(({ item, code, message }) => [link(item ?? ""), text(code), text(message)]);
  const actionRows = actions.map((action) => [
    `${text(titleOf(action))}<br>${text(action.how)}`,
    link(action.claim),
    `+${figure(action.gain)}`,
  ]);
  const citedRows = layout.report.nested.flatMap(({ key, upstream }) => {
    const nested = layout.all.get(key);
    return nested ? [[reportLink(nested, layout), upstream?.kind ?? "", text(upstream?.release ?? "")]] : [];
  });
  return [
    blockers.length > 0 && blocks("## What stands in the way", bullets(blockers.map(sentence))),
    section("Top claims", ["Claim", "Summary", "Score", "Bounds", "Standing"], topRows),
    section("Defeaters", ["Defeater", "Against", "State", "Strength", "Accepted because"], defeaterRows),
    section("Needs", ["Need", "Summary", "Status", "Waived because"], needRows),
    section("Problems", ["Item", "Rule", "Problem"], problemRows),
    section("What would help most", ["Action", "Top claim", "Gain"], actionRows),
    section("Cited reports", ["Report", "Kind", "Release"], citedRows),
    onCopy.length > 0 && `A stored copy stands in for a remote source in: ${onCopy.map(link).join(", ")}.`,
  ];
}

function titleOf({ kind, ...action }: ReportAction): string {
  if (kind === "waiver") return `Support ${action.id} in place of its waiver`;
  return kind === "missing_report" ? `Supply the missing report of ${action.id}` : actionTitle({ kind, ...action });
}

function compliance(layout: Layout, { title, places }: Document): Block {
  const rows = places
    .filter(({ claim }) => claim.normative)
    .map(({ claim, children }) => {
      const linked = children.every((link) => !link.suspect);
      const status = `${reviewStatus(claim)}<br>${tick(linked)} All Children Linked`;
      return [...claimCells(layout, claim), text(claim.origin), status];
    });
  const label = layout.dialect === "plain" ? "" : ` ## {: data-toc-label="${tocLabel(title)}"}`;
  const widths = { Item: 15, Summary: 55, Score: 0, "Score Origin": 5, Status: 25 };
  return blocks(`## Compliance for ${text(title)}${label}`, sizedTable(layout, widths, rows));
}

function footer({ report: { name, commit } }: Layout): string {
  const lines = [
    commit && `Commit SHA: ${commit.sha}`,
    commit?.date && `Commit date/time: ${utc(commit.date)}`,
    commit?.tag && `Commit tag: ${commit.tag}`,
    commit?.dirty && "The work tree had uncommitted changes",
  ];
  const list = lines.flatMap((line) => (line ? [`* _${text(line).trim()}_`] : []));
  return blocks("---", `_Generated for: ${text(name).trim()}_`, list.join("\n"));
}

/** A date with no zone stays as written, since the machine's own would decide what it means. */
function utc(date: string): string {
  const time = /T.*(?:Z|[+-]\d\d:\d\d)$/.test(date) ? Date.parse(date) : NaN;
  return Number.isNaN(time) ? date : `${new Date(time).toISOString().slice(0, 19).replace("T", " ")} UTC`;
}

export function dashboardPage({ report }: Layout, figures: Figures): string {
  const { scores, unreviewed, suspect, defeaters, needs } = report.overview;
  const histogram = (name: string, subject: string, values: readonly number[]): string =>
    blocks(`## ${text(subject)} Score Distribution`, figures.histogram(name, `${subject} scores`, values));
  const termsDue = report.claims.filter((claim) => claim.termsDue).length;
  const counts = {
    Items: report.claims.length,
    "Normative items": report.claims.filter((claim) => claim.normative).length,
    Expectations: scores.expectations.length,
    Evidence: scores.evidence.length,
    "Unreviewed items": unreviewed.length,
    ...(termsDue > 0 && { "Items with unreviewed terms": termsDue }),
    Links: report.links.length,
    "Suspect links": suspect.length,
    "Open defeaters": defeaters.filter(({ state }) => state === "open").length,
    "Confirmed defeaters": defeaters.filter(({ state }) => state === "confirmed").length,
    "Unmet needs": needs.filter(({ status }) => status === "unmet").length,
    "Waived needs": needs.filter(({ status }) => status === "waived").length,
  };
  const rows = Object.entries(counts).map(([what, count]) => [what, String(count)]);
  return blocks(
    "# Dashboard",
    histogram("evidence", "Evidence", scores.evidence),
    histogram("expectations", "Expectations", scores.expectations),
    histogram("all", "All", scores.all),
    scores.experts.map(({ expert, scores: given }) => histogram(`sme_${expert}`, `SME ${expert}`.trim(), given)),
    "## Summary",
    table(["Category", "Count"], rows),
  );
}
