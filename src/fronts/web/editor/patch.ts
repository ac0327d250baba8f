import type { CasePatch } from "../../../core/protocol/case.ts";
import type { CaseReport, ReportLink } from "../../../core/protocol/report.ts";

const endsOf = ({ parent, child }: ReportLink): string => `${parent}\n${child}`;

function replaced<Entry>(all: readonly Entry[], news: readonly Entry[], keyOf: (entry: Entry) => string): Entry[] {
  const byKey = new Map(news.map((entry) => [keyOf(entry), entry]));
  return byKey.size === 0 ? [...all] : all.map((entry) => byKey.get(keyOf(entry)) ?? entry);
}

/** `claims` keeps its identity unless the argument changed, so that no diagram is laid out for nothing. */
export function patched(report: CaseReport, { claims, links, overview }: CasePatch): CaseReport {
  const next = overview ? { ...report, overview } : report;
  if (claims.length + links.length === 0) return next;
  return {
    ...next,
    claims: replaced(report.claims, claims, ({ name }) => name),
    links: replaced(report.links, links, endsOf),
  };
}
