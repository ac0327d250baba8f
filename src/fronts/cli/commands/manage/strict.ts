import { counted } from "../../../../core/model/wording.ts";
import { editCase } from "../../../../operations/edit/edit-case.ts";
import { optIn } from "../../../../operations/edit/strict.ts";
import { defineCommand, EXIT } from "../../command.ts";

export default defineCommand({
  summary: "Turn strict on, with today's scores and links as the starting point",
  example: "surety manage strict",
  async run({ workspace }) {
    const count = await editCase(workspace, (edit) => optIn(edit, workspace.root));
    workspace.runtime.log.info(
      count > 0
        ? `strict is on, and the terms of ${counted(count, "item")} are recorded. No review was recorded.`
        : "strict is on, and no terms were recorded. From here on only a review records them: surety review",
    );
    return EXIT.ok;
  },
});
