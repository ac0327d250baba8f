import { posix } from "node:path";
import { toLf } from "../../../core/syntax/text.ts";
import { walkXml } from "../../../core/syntax/xml.ts";
import { epochTimestamp, statedTime, type Dated, type StatedTime } from "./max-age.ts";
import { badReport } from "./reports.ts";

/** Whether each line or branch was reached. One that is listed twice counts once. */
export type Reached = Map<string, boolean>;
export interface FileCoverage {
  readonly lines: Reached;
  readonly branches: Reached;
  /** It was named by a Windows path, in which case does not count. */
  caseBlind: boolean;
}

export interface CoverageReport extends Dated {
  readonly sources: ReadonlyMap<string, FileCoverage>;
}

const MOST_BRANCHES_A_LINE = 100_000;

export function parseCoverage(text: string, file: string): CoverageReport {
  return /^\s*</.test(text) ? parseCobertura(text, file) : parseLcov(text, file);
}

const shown = (text: string): string => JSON.stringify(text.slice(0, 40));

function mark(reached: Reached, key: string, hit: boolean): void {
  if (!reached.get(key)) reached.set(key, hit);
}

function entry(sources: Map<string, FileCoverage>, name: string): FileCoverage {
  const path = posix
    .normalize(name.trim().normalize().replaceAll("\\", "/"))
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  const found: FileCoverage = sources.get(path) ?? { lines: new Map(), branches: new Map(), caseBlind: false };
  found.caseBlind ||= /^[A-Z]:\//.test(path) || name.includes("\\");
  sources.set(path, found);
  return found;
}

function parseLcov(text: string, file: string): CoverageReport {
  const sources = new Map<string, FileCoverage>();
  const lines = toLf(text).trimEnd().split("\n");
  let current: FileCoverage | undefined;
  for (const [index, raw] of lines.entries()) {
    const line = raw.trim();
    if (line.startsWith("SF:")) {
      if (current) badReport(file, "is cut off: a record starts before the last has ended", index + 1);
      current = entry(sources, line.slice(3));
    } else if (line === "end_of_record") current = undefined;
    else if (/^(?:BR)?DA:/.test(line)) {
      const isLine = line.startsWith("DA:");
      const [, key, count] =
        (isLine ? /^DA:(\d+),(-?\d[\d.e+]*)(?:,.*)?$/ : /^BRDA:(\d+,.+),(-|-?\d[\d.e+]*)$/).exec(line) ?? [];
      if (!current || key === undefined) badReport(file, `is cut off or is not LCOV, at ${shown(line)}`, index + 1);
      mark(isLine ? current.lines : current.branches, key, Number(count) > 0);
    } else if (!/^(?:$|#|[A-Z]+:)/.test(line))
      badReport(file, `is cut off, or is neither LCOV nor Cobertura, at ${shown(line)}`, index + 1);
  }
  const last = lines.findLast((line) => !line.startsWith("#"));
  if (last?.trim() !== "end_of_record") badReport(file, "is cut off: it does not end with end_of_record", lines.length);
  return { file, sources, times: [] };
}

function parseCobertura(text: string, file: string): CoverageReport {
  const sources = new Map<string, FileCoverage>();
  let time: StatedTime;
  let current: FileCoverage | undefined;
  walkXml(text, (fault, line) => badReport(file, fault, line), {
    roots: ["coverage"],
    open(name, attributes, parents, at) {
      if (name === "coverage") time = statedTime(attributes.timestamp, epochTimestamp);
      if (name === "project") badReport(file, "is a Clover report, not Cobertura", at);
      if (name === "class")
        current = entry(sources, attributes.filename ?? badReport(file, "names no source file", at));
      // Those of a method repeat those of its class.
      if (name !== "line" || !current || parents.at(-2) !== "class") return;
      const { number, hits, branch } = attributes;
      if (!number || hits === undefined) badReport(file, "has a line without its number or hits", at);
      if (Number.isNaN(Number(hits))) badReport(file, `has hits=${shown(hits)}, which is not a plain number`, at);
      mark(current.lines, number, Number(hits) > 0);
      if (!/^(?:true|1)$/i.test(branch?.trim() ?? "")) return;
      const counts = /\((\d+)\/(\d+)\)/.exec(attributes["condition-coverage"] ?? "");
      const [taken, total] = [Number(counts?.[1]), Number(counts?.[2])];
      if (!(taken <= total && total <= MOST_BRANCHES_A_LINE)) badReport(file, "has a branch without sound counts", at);
      for (let i = 0; i < total; i++) mark(current.branches, `${number},${i}`, i < taken);
    },
  });
  return { file, sources, times: [time] };
}
