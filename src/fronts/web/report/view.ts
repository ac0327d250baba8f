import type { CaseReport, Claim, ReportLink } from "../../../core/protocol/report.ts";
import { claimHref } from "./route.ts";

/** A report, indexed for its pages. */
export interface View {
  readonly report: CaseReport;
  readonly claims: ReadonlyMap<string, Claim>;
  readonly parents: ReadonlyMap<string, readonly ReportLink[]>;
  readonly children: ReadonlyMap<string, readonly ReportLink[]>;
  readonly hrefOf: (name: string) => string;
  /** Every report, by key, for references that lead into one. */
  readonly reports: ReadonlyMap<string, CaseReport>;
  /** For print: all is one page, and no list is cut short. */
  readonly whole?: boolean;
  /** Why the overview may be out of date. It is shown in place of the verdict. */
  readonly unsettled?: string | undefined;
}

export function viewOf(report: CaseReport, reports: ReadonlyMap<string, CaseReport>): View {
  const linksBy = (end: "parent" | "child"): Map<string, ReportLink[]> => {
    const groups = new Map(report.claims.map(({ name }): [string, ReportLink[]] => [name, []]));
    for (const link of report.links) groups.get(link[end])?.push(link);
    return groups;
  };
  return {
    report,
    reports,
    claims: new Map(report.claims.map((claim) => [claim.name, claim])),
    parents: linksBy("child"),
    children: linksBy("parent"),
    hrefOf: (name) => claimHref(report.key, name),
  };
}

/** A test that every word of the query is in a claim's name or statement, in any case. */
export function wordSearch(query: string): (claim: Pick<Claim, "name" | "summary">) => boolean {
  const words = query.toLowerCase().split(/\s+/);
  return ({ name, summary }) => {
    const text = `${name} ${summary}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}
