import type { Figures } from "./figures.ts";
import type { Layout } from "./layout.ts";
import { blocks, table, text } from "./text.ts";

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
