import * as v from "valibot";
import { closedMap } from "../../../core/model/schema-maps.ts";
import type { Validator } from "../types.ts";
import { readConfiguration, texts } from "./configuration.ts";
import { checkAge, maxAge } from "./max-age.ts";
import { readReports, verdict } from "./reports.ts";
import { parseSarif } from "./sarif-report.ts";

const LEVELS = ["error", "warning", "note"] as const;
const most = v.union([v.pipe(v.number(), v.integer(), v.minValue(0)), v.literal("any")]);

export const KEYS = {
  path: texts,
  allow: v.optional(
    closedMap({ error: v.optional(most, 0), warning: v.optional(most, 0), note: v.optional(most, "any") }),
    {},
  ),
  suppressed: v.optional(v.picklist(["ignore", "count"]), "ignore"),
  max_age: maxAge,
};

export const validate: Validator = async ({ configuration }, context) => {
  const { path, allow, suppressed, max_age } = await readConfiguration(KEYS, configuration);
  const reports = await readReports("SARIF", path, parseSarif, context);
  const age = checkAge(reports, max_age);
  const all = reports.flatMap((report) => report.findings);
  const counted = all.filter((finding) => suppressed === "count" || !finding.suppressed);
  const groups = LEVELS.map((level) => ({
    level,
    limit: allow[level],
    found: counted.filter((one) => one.level === level),
  }));
  const passes = groups.every(({ limit, found }) => limit === "any" || found.length <= limit);
  const counts = groups.map(({ level, limit, found }) => `${level} ${found.length} (${limit} allowed)`);
  if (counted.length < all.length) counts.push(`suppressed ${all.length - counted.length}`);
  const details = groups.flatMap(({ level, found }) => found.map(({ text }) => `${level}: ${text}`));
  return { ...verdict(Number(passes), `Findings: ${counts.join(", ")}`, details), ...age };
};
