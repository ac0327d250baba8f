import { createDefeater } from "../../../../operations/edit/defeaters.ts";
import { editCase } from "../../../../operations/edit/edit-case.ts";
import { defineCommand, EXIT } from "../../command.ts";
import { DEFEATER_OPTIONS } from "../../defeater-options.ts";

export default defineCommand({
  summary: "Raise a doubt about a claim",
  example: 'surety manage create-defeater PUMP-STOPS DOUBT-FOAM --text "Foam may pass for liquid." --strength 0.5',
  args: { claim: { describe: "The claim in doubt", item: true }, name: { describe: "The new item's name" } },
  options: DEFEATER_OPTIONS,
  async run({ args, options, workspace }) {
    const defeater = { ...args, ...options, folder: options.dir };
    const { name, path } = await editCase(workspace, (edit) => createDefeater(edit, defeater));
    workspace.runtime.log.info(`Created ${name} in ${path}. Answer it with children or evidence`);
    return EXIT.ok;
  },
});
