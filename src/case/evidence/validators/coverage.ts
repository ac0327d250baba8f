import * as v from "valibot";
import { fail } from "../../../core/model/diagnostic.ts";
import { foldName } from "../../../core/model/name.ts";
import { globMatcher } from "../glob.ts";
import type { EvidenceContext, Validator } from "../types.ts";
import { readConfiguration, texts } from "./configuration.ts";
import { parseCoverage, type CoverageReport, type FileCoverage } from "./coverage-report.ts";
import { checkAge, maxAge } from "./max-age.ts";
import { readReports, verdict } from "./reports.ts";

const PERCENT = "must be a percentage, such as 80%, or a share from 0 to 1";
/** Allows for rounding: 0.07 * 100 is just over 7, which would put 7 lines in 100 below a threshold of 0.07. */
const ROUNDING = 1e-10;

export const KEYS = {
  path: texts,
  threshold: v.optional(
    v.pipe(
      v.union([v.number(), v.string()], PERCENT),
      v.check((value) => !/\d,\d/.test(String(value)), "must have a decimal point, not a comma"),
      v.check((value) => /\d,\d/.test(String(value)) || percentOf(value) <= 100, PERCENT),
      v.transform(percentOf),
    ),
  ),
  metric: v.optional(v.picklist(["lines", "branches"]), "lines"),
  files: v.optional(texts),
  max_age: maxAge,
};

/** A bare number up to 1 could be either; a share is the stricter reading. */
function percentOf(value: number | string): number {
  const [, digits, sign] = /^(\d+(?:\.\d+)?)\s?(%?)$/.exec(String(value)) ?? [];
  return Number(digits) * (!sign && Number(digits) <= 1 ? 100 : 1);
}

export const validate: Validator = async ({ configuration }, context) => {
  const { path, threshold, metric, files, max_age } = await readConfiguration(KEYS, configuration);
  const reports = await readReports("coverage", path, parseCoverage, context);
  const age = checkAge(reports, max_age);
  let [covered, total] = [0, 0];
  const details: string[] = [];
  for (const [name, source] of await select(reports, files, context.source.root)) {
    const reached = [...source[metric].values()].filter(Boolean).length;
    covered += reached;
    total += source[metric].size;
    if (reached < source[metric].size) details.push(`${shown(name)}: ${reached} of ${source[metric].size}`);
  }
  if (total === 0) fail("report-empty", `${path.join(", ")} measures no ${metric}`, `have the tool measure ${metric}`);
  const score = threshold === undefined ? covered / total : Number((covered * 100) / total >= threshold - ROUNDING);
  // Rounded down, so that a near miss does not read as a pass.
  const summary = `${covered} of ${total} ${metric} are covered (${Math.floor((covered * 10_000) / total) / 100}%)`;
  const wanted = threshold === undefined ? "" : `, and the threshold is ${Number(threshold.toFixed(6))}%`;
  return { ...verdict(score, summary + wanted, details.sort()), ...age };
};

/** The names of the files that it judges. */
export async function judged(configuration: unknown, context: EvidenceContext): Promise<string[]> {
  const { path, files } = await readConfiguration(KEYS, configuration);
  const reports = await readReports("coverage", path, parseCoverage, context);
  return Array.from(await select(reports, files, context.source.root), ([name]) => shown(name));
}

/** Without the folders of the machine that measured it. */
function shown(name: string): string {
  return /^(?:[a-z]:)?\//i.test(name) ? name.split("/").slice(-2).join("/") : name;
}

async function select(
  reports: readonly CoverageReport[],
  patterns: readonly string[] | undefined,
  root: string,
): Promise<Map<string, FileCoverage>> {
  const prefix = `${root.normalize().replaceAll("\\", "/")}/`;
  const fromRoot = (name: string): string => (name.startsWith(prefix) ? name.slice(prefix.length) : name);
  const all = reports.flatMap(({ file, sources }) =>
    [...sources].map(([name, source]) => ({ file, source, name: fromRoot(name) })),
  );
  const chosen = new Set(patterns ? [] : all);
  for (const pattern of patterns ?? []) {
    // Tools name files from different folders, so any tail may match.
    const glob = `**/${pattern.replaceAll("\\", "/").replace(/^\.\//, "")}`;
    const [matches, matchesFolded] = [await globMatcher(glob), await globMatcher(foldName(glob))];
    const found = all.filter(({ name, source }) => {
      const tail = name.replace(/^(?:\.\.\/|\/)+/, "");
      return matches(tail) || (source.caseBlind && matchesFolded(foldName(tail)));
    });
    if (found.length === 0)
      fail("filter-unmatched", `"${pattern}" matches none of the ${all.length} measured files`, "correct files");
    for (const entry of found) chosen.add(entry);
  }
  const sources = new Map<string, FileCoverage>();
  const spellings = new Map<string, string>();
  for (const { file, name, source } of chosen) {
    const other = spellings.get(foldName(name));
    const twin = other !== undefined && other !== name && (source.caseBlind || sources.get(other)?.caseBlind);
    // It may be one file or two of the same name, and a wrong guess either way can raise the share.
    if (sources.has(name) || twin) {
      const nextStep = "merge the reports with the tool that wrote them, or give each its own validator";
      const spelled = twin ? `; it differs only in case from ${other}` : "";
      fail("report-overlap", `${name} is measured twice, the second time in ${file}${spelled}`, nextStep);
    }
    sources.set(name, source);
    spellings.set(foldName(name), name);
  }
  return sources;
}
