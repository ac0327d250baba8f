import { editCase } from "../../../../operations/edit/edit-case.ts";
import { removeItems } from "../../../../operations/edit/remove-items.ts";
import { defineCommand, EXIT } from "../../command.ts";

export default defineCommand({
  summary: "Drop items and their links from the graph; their files stay",
  example: "surety manage remove-item PUMP-STOPS",
  args: { item: { describe: "The items to drop", many: true } },
  async run({ args, workspace }) {
    await editCase(workspace, (edit) => removeItems(edit, args.item), "shape");
    return EXIT.ok;
  },
});
