import { formatGraphFile } from "../../../../core/syntax/dot/format.ts";
import { editCase, writeGraph } from "../../../../operations/edit/edit-case.ts";
import { defineCommand, EXIT } from "../../command.ts";

export default defineCommand({
  summary: "Rewrite the graph file in canonical order",
  example: "surety manage format",
  async run({ workspace }) {
    await editCase(workspace, ({ changes, project }) =>
      writeGraph(changes, project, formatGraphFile(project.stored.file)),
    );
    return EXIT.ok;
  },
});
