import type { Case } from "../../../case/case.ts";
import { presentVersion, versionOf } from "../../../case/compare/versions.ts";
import type { Item } from "../../../core/model/item.ts";
import type { RecordedBy, ReportChange, ReviewReport } from "../../../core/protocol/report.ts";
import { changesBetween } from "../../review/changes.ts";
import { reviewedVersions } from "../../review/reviewed-version.ts";
import { acceptedBy } from "../../review/reviewers.ts";
import type { Change, Gap, Reviewer } from "../../review/schema.ts";
import { GAP_TEXT } from "../../review/text.ts";
import { redactorOf, type Redactor } from "./redact.ts";

const MOST_DIFFS = 200;
const MOST_LINES = 400;
const MOST_COLUMNS = 2000;
const SEE_ALL = "surety review --show";

/** Who accepted the text, terms and links of each item, and what changed where its review is void. */
export async function reviewReports(open: Case, items: readonly Item[]): Promise<Map<string, ReviewReport>> {
  const { reviews } = open;
  const names = items.map(({ name }) => name);
  const { graph, settings } = open.project;
  const accepted = await acceptedBy(
    open,
    names,
    names.flatMap((name) => graph.linksFrom(name)),
  );
  const readers = accepted.text;
  const isVoid = (name: string): boolean => !reviews.isReviewed(name) && readers.get(name)?.gap !== "never-reviewed";
  const versions = await reviewedVersions(open, names.filter(isVoid).slice(0, MOST_DIFFS));
  const reports = new Map<string, ReviewReport>();
  for (const item of items) {
    const { name } = item;
    const reader = readers.get(name);
    const found = versions.get(name);
    const present = presentVersion(open, name);
    const changes = found?.version
      ? await changesBetween(found.version, present ?? versionOf(item, found.version.references))
      : [];
    let note = reader?.gap && sentence(reader.gap);
    if (found?.gap) note = `The reviewed version cannot be found: ${GAP_TEXT[found.gap]}.`;
    else if (found && !present) note = "A reference cannot be resolved, so only the text is compared.";
    else if (!found && isVoid(name)) note = `Too many reviews are void to show each change. Run: ${SEE_ALL}`;
    const termsReader = settings.strict ? accepted.terms.get(name) : undefined;
    const terms = termsReader &&
      termsReader.gap !== "never-reviewed" && {
        by: recordedBy(termsReader),
        note: termsReader.gap && sentence(termsReader.gap),
      };
    const links = graph.linksFrom(name).flatMap((link) => {
      const by = recordedBy(accepted.links.get(link));
      return by ? { child: link.child, suspect: !reviews.isSound(link), by } : [];
    });
    reports.set(name, {
      by: recordedBy(reader),
      ...(terms && { terms }),
      ...(links.length > 0 && { links }),
      note,
      changes: changes.map((change) => reportChange(change, redactorOf(open))),
    });
  }
  return reports;
}

function recordedBy(reviewer: Reviewer | undefined): RecordedBy | undefined {
  if (!reviewer?.recorded) return undefined;
  const { author, date, commit } = reviewer.recorded;
  return { author, date, commit, carried: reviewer.carried };
}

function sentence(gap: Gap): string {
  return `${GAP_TEXT[gap].replace(/^./, (first) => first.toUpperCase())}.`;
}

/** With `whole`, nothing is cut. */
export function reportChange(
  { part, kind, origin, hunks, note }: Change,
  redact: Redactor,
  whole = false,
): ReportChange {
  let left = whole ? Infinity : MOST_LINES;
  const cut = (line: string): string =>
    !whole && line.length > MOST_COLUMNS ? `${line.slice(0, MOST_COLUMNS)}…` : line;
  const kept = hunks.flatMap((hunk) => {
    const lines = hunk.lines.slice(0, Math.max(0, left)).map((line) => cut(redact.secrets(line)));
    left -= hunk.lines.length;
    return lines.length > 0 ? { ...hunk, lines } : [];
  });
  const notes = [note, left < 0 && `${-left} more lines; see them with: ${SEE_ALL}`].filter(Boolean).join("; ");
  return { part, kind, origin: origin && redact.all(origin), hunks: kept, ...(notes && { note: redact.all(notes) }) };
}
