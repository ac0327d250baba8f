import { existsSync } from "node:fs";
import { join } from "node:path";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { statusOperation, statusText } from "../../../operations/lint/status.ts";
import { perform } from "../../../operations/operation.ts";
import { defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../command.ts";

export default defineCommand({
  summary: "Show the state of the case on one screen, as surety alone does",
  example: ["surety status", "surety status --format json"],
  options: { format: FORMAT_OPTION },
  async run({ options, workspace, out }) {
    const graphPath = GRAPH_FILES[workspace.graph];
    const program = workspace.graph === "needs" ? "surety --needs" : "surety";
    if (options.format === "json" || existsSync(join(workspace.root, graphPath))) {
      const { output: status } = await perform(statusOperation, workspace, {});
      if (options.format === "json") out.json(status);
      else for (const line of statusText(status, program)) out.line(line);
      return reportProblems(workspace, status.faults ?? []);
    }
    out.line(`There is no assurance case here (no ${graphPath}).`);
    out.line(`  Start one:         ${program} init`);
    out.line("  See the commands:  surety --help");
    return EXIT.ok;
  },
});
