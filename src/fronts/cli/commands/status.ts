import { existsSync } from "node:fs";
import { join } from "node:path";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { caseStatus } from "../../../operations/lint/status.ts";
import { statusText } from "../../../operations/lint/status-text.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../command.ts";

export default defineCommand({
  summary: "Show the state of the case on one screen, as surety alone does",
  example: ["surety status", "surety status --format json"],
  options: { format: FORMAT_OPTION },
  async run({ options, workspace, out }) {
    const graphPath = GRAPH_FILES[workspace.graph];
    const program = workspace.graph === "needs" ? "surety --needs" : "surety";
    if (options.format === "json") {
      out.json(await caseStatus(workspace));
    } else if (existsSync(join(workspace.root, graphPath))) {
      for (const line of statusText(await caseStatus(workspace), program)) out.line(line);
    } else {
      out.line(`There is no assurance case here (no ${graphPath}).`);
      out.line(`  Start one:         ${program} init`);
      out.line("  See the commands:  surety --help");
    }
    return EXIT.ok;
  },
});
