import { initGraph } from "../../../operations/edit/init.ts";
import { defineCommand, EXIT } from "../command.ts";

export default defineCommand({
  summary: "Start an empty graph",
  example: ["surety init", "surety --needs init"],
  async run({ workspace, graphName }) {
    const path = await initGraph(workspace, graphName);
    workspace.runtime.log.info(`Created ${path}. Add a claim: surety manage create-item PREFIX ID DIR --text "..."`);
    return EXIT.ok;
  },
});
