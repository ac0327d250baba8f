import { editCase } from "../../../../operations/edit/edit-case.ts";
import { renameItem } from "../../../../operations/edit/rename/rename-item.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";

export default defineCommand({
  summary: "Rename an item, keeping its links, mentions and reviews",
  example: "surety manage rename-item PUMP-STOPS PUMP-HALTS",
  args: { old: { describe: "The item's name", item: true }, new: { describe: "Its new name, as PREFIX-ID" } },
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const { oldPath, newPath, edited } = await editCase(workspace, (edit) => renameItem(edit, args.old, args.new));
    if (options.format === "json") out.json({ version: 1, from: oldPath, to: newPath, updated: edited });
    else {
      out.line(`Moved ${oldPath} to ${newPath}`);
      for (const path of edited) out.line(`Updated ${path}`);
    }
    return EXIT.ok;
  },
});
