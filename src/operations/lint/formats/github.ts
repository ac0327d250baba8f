import type { Place } from "../../../core/model/diagnostic.ts";
import { oneLine } from "../../../core/model/wording.ts";
import { placeInRepository, summaryLine, type FindingsFormat } from "./format.ts";

/** Workflow commands, which GitHub Actions turns into annotations. */
export const github: FindingsFormat = (findings, run) => {
  const lines = findings.map((finding) => {
    const { path, line } = placeInRepository(finding, run);
    const properties = `file=${property(path)},${position(line, finding.at)},title=${property(finding.code)}`;
    return `::${finding.severity} ${properties}::${data(`${finding.message}\nnext: ${finding.nextStep}`)}`;
  });
  return `${[...lines, summaryLine(findings, run)].join("\n")}\n`;
};

/** GitHub takes columns only within one line, and its last column is part of the range. */
function position(line: number, at: Place | undefined): string {
  if (!at?.range) return `line=${line}${at?.column === undefined ? "" : `,col=${at.column}`}`;
  const { start, end } = at.range;
  const lines = `line=${start.line},endLine=${end.line}`;
  if (start.line !== end.line) return lines;
  return `${lines},col=${start.column},endColumn=${Math.max(start.column, end.column - 1)}`;
}

function data(text: string): string {
  return oneLine(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
