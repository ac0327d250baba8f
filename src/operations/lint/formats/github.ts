import { oneLine } from "../../../core/model/wording.ts";
import { placeInRepository, summaryLine, type FindingsFormat } from "./format.ts";

/** Workflow commands, which GitHub Actions turns into annotations. */
export const github: FindingsFormat = (findings, run) => {
  const lines = findings.map((finding) => {
    const { path, line } = placeInRepository(finding, run);
    const column = finding.at?.column === undefined ? "" : `,col=${finding.at.column}`;
    const properties = `file=${property(path)},line=${line}${column},title=${property(finding.code)}`;
    return `::${finding.severity} ${properties}::${data(`${finding.message}\nnext: ${finding.nextStep}`)}`;
  });
  return `${[...lines, summaryLine(findings, run)].join("\n")}\n`;
};

function data(text: string): string {
  return oneLine(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
