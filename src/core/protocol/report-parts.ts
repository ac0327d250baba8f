// How the HTML report is cut up, so that a page loads only what it shows.
import { reachable } from "../model/order.ts";
import type { CaseReport } from "./report.ts";

/** How many entries of each heavy list share a part. */
export const PART_SIZE = { details: 100, contents: 25 } as const;
export type Heavy = keyof typeof PART_SIZE;

export const INDEX_PART = "index";

/** The part that holds this entry of a heavy list of the report with this key. */
export function partName(key: string, list: Heavy, index: number): string {
  return `${list}-${Math.floor(index / PART_SIZE[list])}${key && `-${key}`}`;
}

/** The report and all that are nested in it, parents first. */
export function allReports(report: CaseReport): CaseReport[] {
  return [...reachable([report], ({ nested }) => nested)];
}

/** By name. The index is the report with its heavy lists emptied. */
export function splitReport(report: CaseReport): Map<string, unknown> {
  const parts = new Map<string, unknown>([[INDEX_PART, light(report)]]);
  for (const each of allReports(report)) {
    for (const list of ["details", "contents"] as const) {
      for (let start = 0; start < each[list].length; start += PART_SIZE[list])
        parts.set(partName(each.key, list, start), each[list].slice(start, start + PART_SIZE[list]));
    }
  }
  return parts;
}

function light(report: CaseReport): CaseReport {
  return { ...report, details: [], contents: [], nested: report.nested.map(light) };
}
