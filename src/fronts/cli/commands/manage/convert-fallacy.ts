import { convertFallacy } from "../../../../operations/edit/defeaters.ts";
import { editCase } from "../../../../operations/edit/edit-case.ts";
import { defineCommand, EXIT } from "../../command.ts";
import { DEFEATER_OPTIONS } from "../../defeater-options.ts";

export default defineCommand({
  summary: "Turn an entry of a claim's fallacies into a defeater",
  example: "surety manage convert-fallacy PUMP-STOPS small-sample DOUBT-SAMPLE --strength 0.3",
  args: {
    claim: { describe: "The claim that has the entry", item: true },
    fallacy: { describe: "The entry's key" },
    name: { describe: "The new item's name" },
  },
  options: DEFEATER_OPTIONS,
  async run({ args: { claim, fallacy, name }, options, workspace }) {
    const defeater = { ...options, claim, name, folder: options.dir };
    const { path, reviewed } = await editCase(workspace, (edit) => convertFallacy(edit, fallacy, defeater));
    workspace.runtime.log.info(`Created ${name} in ${path}${reviewed ? "" : ". It awaits review of its reference"}`);
    return EXIT.ok;
  },
});
