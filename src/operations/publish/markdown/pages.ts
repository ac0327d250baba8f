import { posix } from "node:path";
import type { CaseReport } from "../../../core/protocol/report.ts";
import { documentPage } from "./document-page.ts";
import { Figures } from "./figures.ts";
import { hrefAcross, layOut, type Layout, type MarkdownOptions } from "./layout.ts";
import { dashboardPage, summaryPage } from "./summary-page.ts";
import { indent, text, urlText } from "./text.ts";

/** Every file of the markdown report, by its path within the output folder. */
export function markdownPages(report: CaseReport, options: MarkdownOptions = {}): Map<string, string> {
  const pages = new Map<string, string>();
  for (const layout of layOut(report, options)) {
    const add = (page: string, content: string): void => {
      pages.set(posix.join(layout.folder, page), `${content.trimEnd()}\n`);
    };
    const figures = new Figures();
    add(layout.summaryPage, summaryPage(layout));
    // First, so that the histograms keep their names whatever the items are called.
    add("dashboard.md", dashboardPage(layout, figures));
    const graphs = options.figures ? figures.histories(layout) : new Map<string, string>();
    const details = new Map(layout.report.details.map((one) => [one.name, one]));
    for (const document of layout.documents) add(document.page, documentPage(layout, document, { details, graphs }));
    for (const [path, svg] of figures.files) add(path, svg);
    if (!layout.citedBy) add("nav.md", (options.plain ? "# Contents\n\n" : "") + navigation(layout, layout));
  }
  return pages;
}

/** A nested list of links, as the literate-nav plugin reads it. */
function navigation(layout: Layout, top: Layout): string {
  const entry = (title: string, page: string): string => {
    const path = hrefAcross(top, layout, page);
    // The plugin takes a path as it stands, without decoding it.
    return `- [${navTitle(title)}](${urlText(path) === path ? path : `<${path}>`})`;
  };
  const cited = [...layout.all.values()].filter(({ citedBy }) => citedBy === layout);
  return [
    entry("Compliance report", layout.summaryPage),
    entry("Dashboard", "dashboard.md"),
    ...layout.documents.map(({ title, page }) => entry(title, page)),
    ...cited.map((nested) => `- Cited: ${navTitle(nested.report.name)}\n${indent(navigation(nested, top), "    ")}`),
  ].join("\n");
}

/** The plugin decodes entities and themes print a title as HTML, so markup is dropped, not escaped. */
function navTitle(title: string): string {
  return text(title.replace(/[<>&"]/g, " ")).trim();
}
