import { posix } from "node:path";
import { foldName } from "../../../core/model/name.ts";
import type { CaseReport, Claim, ReportLink } from "../../../core/protocol/report.ts";
import type { ProseContext } from "./prose.ts";
import { LOOSE_UNDERSCORE, urlText, type Dialect } from "./text.ts";

export interface MarkdownOptions {
  /** For GitHub, GitLab and Sphinx, with none of MkDocs's syntax. */
  readonly plain?: boolean | undefined;
  readonly allBodies?: boolean | undefined;
  readonly figures?: boolean | undefined;
}

export interface Place {
  readonly claim: Claim;
  readonly page: string;
  readonly anchor: string;
  /** In a plain report, what its heading needs after the name to get an anchor of its own. */
  readonly suffix: string;
  readonly parents: ReportLink[];
  readonly children: ReportLink[];
  readonly defeaters: string[];
}

export interface Document {
  readonly title: string;
  readonly page: string;
  readonly places: Place[];
}

/** Where each part of one report goes. Pages are named from `folder`. */
export interface Layout extends ProseContext {
  readonly report: CaseReport;
  readonly options: MarkdownOptions;
  readonly folder: string;
  readonly summaryPage: string;
  readonly documents: readonly Document[];
  readonly places: ReadonlyMap<string, Place>;
  readonly citedBy: Layout | undefined;
  /** Of every report, by key. */
  readonly all: ReadonlyMap<string, Layout>;
}

const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** A name that every file system takes, and that is no path. */
export function fileStem(name: string): string {
  let stem = name.replace(/^\.|[/\\:*?"<>|#%&`{}\p{Cc}\p{Cs}]/gu, "_").replace(DEVICE, "$&_");
  while (Buffer.byteLength(stem) > 200) stem = Array.from(stem).slice(0, -1).join("");
  return stem;
}

/** Hands out names that differ in more than case, by numbering the later ones. */
export function uniqueNames(reserved: readonly string[]): (name: string) => string {
  const taken = new Set(reserved.map(foldName));
  return (name) => {
    let free = name;
    for (let count = 2; taken.has(foldName(free)); count++) free = `${name}-${count}`;
    taken.add(foldName(free));
    return free;
  };
}

/** GitHub, GitLab and MyST make the anchor from the heading, all in this way. MkDocs is told it. */
function anchorOf(name: string, dialect: Dialect): string {
  const lower = name.toLowerCase();
  if (dialect === "plain") return lower.replace(/[^\p{L}\p{N}\s_-]/gu, "").replace(/\s+/g, "-");
  return lower.replace(/[^\p{L}\p{N}._-]/gu, "-").replace(LOOSE_UNDERSCORE, "-");
}

export function layOut(report: CaseReport, options: MarkdownOptions): Layout[] {
  const all = new Map<string, Layout>();
  const folderName = uniqueNames([]);
  const add = (one: CaseReport, citedBy?: Layout): void => {
    if (all.has(one.key)) return;
    const folder = citedBy ? `cited/${folderName(fileStem(one.key))}` : ".";
    const layout = { ...placesOf(one, options.plain ? "plain" : "mkdocs"), options, folder, citedBy, all };
    all.set(one.key, layout);
    for (const nested of one.nested) add(nested, layout);
  };
  add(report);
  return [...all.values()];
}

function placesOf(report: CaseReport, dialect: Dialect): Omit<Layout, "options" | "folder" | "citedBy" | "all"> {
  const summary = fileStem(`trustable_report_for_${report.name.replaceAll(" ", "_")}`);
  const pageName = uniqueNames([summary, "nav", "dashboard"]);
  const documents = new Map<string, Document & { anchorName: (name: string) => string }>();
  const places = new Map<string, Place>();
  for (const claim of report.claims) {
    let document = documents.get(claim.prefix);
    if (!document) {
      const title = claim.prefix || "Other";
      const anchorName = uniqueNames(dialect === "plain" ? [anchorOf(title, dialect)] : []);
      document = { title, page: `${pageName(fileStem(title))}.md`, places: [], anchorName };
      documents.set(claim.prefix, document);
    }
    const wanted = anchorOf(claim.name, dialect);
    const anchor = document.anchorName(wanted);
    const suffix = anchor === wanted ? "" : ` (${anchor.slice(wanted.length + 1)})`;
    const place = { claim, page: document.page, anchor, suffix, parents: [], children: [], defeaters: [] };
    document.places.push(place);
    places.set(claim.name, place);
  }
  for (const link of report.links) {
    places.get(link.parent)?.children.push(link);
    places.get(link.child)?.parents.push(link);
  }
  for (const { name, defeats = [] } of report.claims)
    for (const target of defeats) places.get(target)?.defeaters.push(name);

  // Statements link to an item by its own file, or by its page and anchor in the MkDocs report.
  const targets = new Map([...documents.values()].map(({ page }) => [foldName(page), urlText(page)]));
  for (const place of places.values()) {
    const { name, prefix } = place.claim;
    for (const written of [`${name}.md`, `${prefix}.md#${name}`, `#${name}`])
      if (!targets.has(foldName(written))) targets.set(foldName(written), hrefOf(place));
  }
  const resolve = (href: string): string | undefined => targets.get(foldName(posix.basename(href)));
  return { report, dialect, summaryPage: `${summary}.md`, documents: [...documents.values()], places, resolve };
}

export function hrefOf({ page, anchor }: Place): string {
  return `${urlText(page)}#${anchor}`;
}

/** The link from a page of one report to `href` in another. */
export function hrefAcross(from: Layout, to: Layout, href: string): string {
  return posix.join(posix.relative(`/${from.folder}`, `/${to.folder}`), href);
}
