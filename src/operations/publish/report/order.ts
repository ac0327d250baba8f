import { compareText } from "../../../core/model/name.ts";
import type { Claim } from "../../../core/protocol/report.ts";

/** By document. In one, items without a place come first; a group stands where its lowest `order` puts it. */
export function inReportOrder(claims: readonly Claim[]): Claim[] {
  const keyOf = ({ prefix, group = "" }: Claim): string => `${prefix}\0${group}`;
  const starts = new Map<string, number | undefined>();
  for (const claim of claims) {
    if (claim.group === undefined || claim.order === undefined) continue;
    starts.set(keyOf(claim), Math.min(starts.get(keyOf(claim)) ?? Infinity, claim.order));
  }
  const isGrouped = ({ group }: Claim): number => Number(group !== undefined);
  return claims.toSorted(
    (a, b) =>
      compareText(a.prefix, b.prefix) ||
      isGrouped(a) - isGrouped(b) ||
      (a.group === b.group ? 0 : compareNumbers(starts.get(keyOf(a)), starts.get(keyOf(b)))) ||
      compareText(a.group ?? "", b.group ?? "") ||
      compareNumbers(a.order, b.order) ||
      compareLevels(a.level, b.level) ||
      compareText(a.name, b.name),
  );
}

function compareNumbers(a = -Infinity, b = -Infinity): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function compareLevels(a: string | undefined, b: string | undefined): number {
  if (a === b) return 0;
  const [left = [], right = []] = [a, b].map((level) => level?.split(".").map(Number));
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const order = compareNumbers(left[at], right[at]);
    if (order !== 0) return order;
  }
  return 0;
}
