import { editCase } from "../../../../operations/edit/edit-case.ts";
import { recordReviews, voidReviews } from "../../../../operations/review/record.ts";
import { defineCommand, EXIT } from "../../command.ts";

export default defineCommand({
  summary: "Record that items are reviewed as they now stand",
  example: "surety manage set-item PUMP-STOPS --links",
  args: { item: { describe: "The items that were reviewed", many: true } },
  options: {
    links: { type: "boolean", describe: "Also record each of their links whose other end is reviewed" },
    unreviewed: { type: "boolean", describe: "Void the reviews instead" },
  },
  async run({ args, options, workspace }) {
    await editCase(workspace, (edit) => (options.unreviewed ? voidReviews : recordReviews)(edit, args.item, options));
    return EXIT.ok;
  },
});
