import { plain } from "../../../core/artifact/markdown.ts";
import { placeInRepository, summaryLine, type FindingsFormat } from "./format.ts";

/** GitHub takes a comment of 65,536 characters, which is the smaller of the hosts' limits. */
const MOST_CHARACTERS = 60_000;

export const markdown: FindingsFormat = (findings, run) => {
  let page = `## ${summaryLine(findings, run)}\n`;
  if (findings.length === 0) return page;
  page += "\n| Severity | Rule | Place | Finding | Next step |\n| --- | --- | --- | --- | --- |\n";
  for (const [index, finding] of findings.entries()) {
    const { path, line } = placeInRepository(finding, run);
    const cells = [finding.severity, finding.code, `${path}:${line}`, finding.message, finding.nextStep];
    const row = `| ${cells.map(plain).join(" | ")} |\n`;
    if (page.length + row.length > MOST_CHARACTERS)
      return `${page}\n${findings.length - index} more are left out. \`${run.command}\` lists them all.\n`;
    page += row;
  }
  return page;
};
