import type { Claim } from "../../../core/protocol/report.ts";
import { wordSearch } from "../report/view.ts";
import type { Outline } from "./outline.ts";

/** As the form holds it. An empty string lets everything through. */
export interface Filter {
  readonly query: string;
  readonly standing: string;
  readonly review: string;
  readonly scoreBelow: string;
  readonly prefix: string;
}

export const NO_FILTER: Filter = { query: "", standing: "", review: "", scoreBelow: "", prefix: "" };

export function isFiltering(filter: Filter): boolean {
  return Object.values(filter).some((value: string) => value.trim() !== "");
}

/** Matches by name come before matches by statement, and an exact name before all. */
export function findMatches(outline: Outline, filter: Filter): Claim[] {
  if (!isFiltering(filter)) return [];
  const query = filter.query.trim().toLowerCase();
  const matches = wordSearch(query);
  const passes = (claim: Claim) =>
    matches(claim) &&
    (!filter.standing || claim.standing === filter.standing) &&
    (!filter.prefix || claim.prefix === filter.prefix) &&
    (!filter.scoreBelow || (claim.normative && claim.score < Number(filter.scoreBelow))) &&
    (filter.review !== "unreviewed" || !claim.reviewed || claim.termsDue === true) &&
    (filter.review !== "suspect" || (outline.above.get(claim.name) ?? []).some(({ link }) => link === "suspect"));
  const rank = ({ name }: Claim) => (name.toLowerCase() === query ? 0 : name.toLowerCase().includes(query) ? 1 : 2);
  return [...outline.claims.values()].filter(passes).sort((a, b) => rank(a) - rank(b));
}
