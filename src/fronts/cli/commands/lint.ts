import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { lintOperation } from "../../../operations/lint/lint.ts";
import { perform } from "../../../operations/operation.ts";
import { defineCommand } from "../command.ts";
import { FINDINGS_OPTIONS, reportFindings } from "../findings-output.ts";

export default defineCommand({
  summary: "Check the case against every rule, and exit with 2 on an error",
  example: ["surety lint", "surety lint --local --since origin/main --format gitlab --output quality.json"],
  options: {
    local: { type: "boolean", describe: "Take remote references from the lock" },
    since: { value: "REV", describe: "Report only what is new since the merge base with this revision" },
    staged: { type: "boolean", describe: "Check what is staged, not the work tree" },
    ...FINDINGS_OPTIONS,
  },
  async run({ options, workspace, out }) {
    const { findings, rules, since } = (await perform(lintOperation, workspace, options)).output;
    const about = { rules, since, command: "surety lint", mainFile: GRAPH_FILES[workspace.graph] };
    return reportFindings(findings, about, { ...options, root: workspace.root, out });
  },
});
