import { createItem } from "../../../../operations/edit/create-item.ts";
import { editCase } from "../../../../operations/edit/edit-case.ts";
import { defineCommand, EXIT } from "../../command.ts";

export default defineCommand({
  summary: "Create an item's file and add it to the graph",
  example: 'surety manage create-item PUMP STOPS claims -p PUMP-SAFE --text "The pump stops on air in the line."',
  args: {
    prefix: { describe: "The document that it belongs to" },
    id: { describe: "Its name in that document, with no hyphen" },
    dir: { describe: "The folder for its file" },
  },
  options: {
    parent: { type: "string", alias: "p", describe: "The claim that it supports" },
    text: { type: "string", describe: "Its statement" },
  },
  async run({ args: { prefix, id, dir }, options, workspace }) {
    const { name, path } = await editCase(workspace, (edit) =>
      createItem(edit, { prefix, id, folder: dir, ...options }),
    );
    workspace.runtime.log.info(`Created ${name} in ${path}`);
    return EXIT.ok;
  },
});
