import * as v from "valibot";
import { fail } from "../../../core/model/diagnostic.ts";
import { DURATION_FORM, parseDuration } from "../../../core/syntax/duration.ts";

const MINUTE = 60_000;
const DURATION = `must be ${DURATION_FORM}`;
const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;

const isDuration = (text: string): boolean => parseDuration(text) !== undefined;
export const maxAge: v.GenericSchema<string | undefined> = v.optional(
  v.pipe(v.string(DURATION), v.check(isDuration, DURATION)),
);

export interface Timestamp {
  readonly ms: number;
  /** False if it named no zone, and was read as UTC. */
  readonly zoned: boolean;
}

export function isoTimestamp(text: string | undefined): Timestamp | undefined {
  const match = ISO.exec(text ?? "");
  if (!match) return undefined;
  const ms = Date.parse(match[0].replace(" ", "T").replace(",", ".") + (match[1] ? "" : "Z"));
  return Number.isNaN(ms) ? undefined : { ms, zoned: match[1] !== undefined };
}

/** Since 1970: gcovr counts seconds, and coverage.py milliseconds. */
export function epochTimestamp(text: string | undefined): Timestamp | undefined {
  if (!text || !/^[1-9]\d{0,12}(?:\.\d+)?$/.test(text)) return undefined;
  return { ms: Number(text) * (Number(text) < 1e11 ? 1000 : 1), zoned: true };
}

/** What a report says of its time. Text that cannot be read stays text, so that no other time stands in for it. */
export type StatedTime = Timestamp | string | undefined;

export function statedTime(text: string | undefined, read = isoTimestamp): StatedTime {
  const trimmed = text?.trim();
  return trimmed ? (read(trimmed) ?? trimmed) : undefined;
}

export interface Dated {
  readonly file: string;
  /** One for each part, such as a suite or a run; `undefined` where a part has none. */
  readonly times: readonly StatedTime[];
}

/** Refuses evidence of which any part is older than `limit`, and gives the time of the oldest. */
export function checkAge(reports: readonly Dated[], limit: string | undefined): { measuredAt?: string } {
  let oldest = Infinity;
  for (const { file, times } of reports) {
    for (const time of times.length > 0 ? times : [undefined]) {
      if (limit !== undefined) checkOne(file, time, limit);
      if (typeof time === "object") oldest = Math.min(oldest, time.ms);
    }
  }
  return oldest === Infinity ? {} : { measuredAt: new Date(oldest).toISOString() };
}

function checkOne(file: string, time: StatedTime, limit: string): void {
  if (!time) {
    const nextStep = "have the tool write one, or remove max_age";
    fail("report-undated", `${file} lacks a timestamp, which max_age needs`, nextStep);
  }
  if (typeof time === "string") {
    const message = `${file} has the timestamp ${JSON.stringify(time.slice(0, 40))}, which max_age cannot read`;
    fail("report-undated", message, "have the tool write ISO 8601, or in Cobertura the seconds since 1970");
  }
  const minutes = (Date.now() - time.ms) / MINUTE;
  const dated = `${file} is dated ${new Date(time.ms).toISOString()}`;
  if (minutes > (parseDuration(limit) ?? 0) / MINUTE)
    fail("report-stale", `${dated}, which is older than max_age (${limit})`, "measure again");
  // Clocks drift, and a local time may be 14 hours ahead of UTC.
  if (-minutes > 5 + (time.zoned ? 0 : 14 * 60))
    fail("report-future", `${dated}, which is in the future`, "correct the clock of the machine that measured");
}
