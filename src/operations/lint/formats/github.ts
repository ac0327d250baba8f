import { countErrors, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import { counted, oneLine } from "../../../core/model/wording.ts";
import { placeInRepository, summaryLine, type FindingsFormat } from "./format.ts";

/** Of each severity, in one step. */
const MOST_SHOWN = 10;

/** Workflow commands, which GitHub Actions turns into annotations. */
export const github: FindingsFormat = (findings, run) => {
  const lines = findings.map((finding) => {
    const { path, line } = placeInRepository(finding, run);
    const properties = `file=${property(path)},${position(line, finding.at)},title=${property(finding.code)}`;
    return `::${finding.severity} ${properties}::${data(`${finding.message}\nnext: ${finding.nextStep}`)}`;
  });
  return `${[...lines, ...noticeOfMore(findings), summaryLine(findings, run)].join("\n")}\n`;
};

/** GitHub drops the others without a word. They are still printed, since the log keeps them. */
function noticeOfMore(findings: readonly Diagnostic[]): string[] {
  const errors = countErrors(findings);
  const counts = Object.entries({ "more error": errors, "more warning": findings.length - errors });
  const more = counts.flatMap(([kind, count]) => (count > MOST_SHOWN ? counted(count - MOST_SHOWN, kind) : []));
  if (more.length === 0) return [];
  return [
    `::notice::GitHub annotates ${MOST_SHOWN} errors and ${MOST_SHOWN} warnings a step. The log has ${more.join(" and ")}.`,
  ];
}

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
