import { editCase } from "../../../../operations/edit/edit-case.ts";
import { waiveNeed } from "../../../../operations/edit/waive.ts";
import { defineCommand, EXIT } from "../../command.ts";

export default defineCommand({
  summary: "Record why an imported need is not met",
  example: 'surety manage waive VALVE.USE-HEATED "The pump is only used indoors."',
  args: { item: { describe: "The need", item: true }, reason: { describe: "Shown to your own consumers too" } },
  async run({ args: { item, reason }, workspace }) {
    const isStrict = await editCase(workspace, async (edit) => {
      await waiveNeed(edit, item, reason);
      return edit.project.settings.strict;
    });
    const next = isStrict ? `. To approve the waiver, run: surety review ${item}` : "";
    workspace.runtime.log.info(`${item} is waived, and scores 0${next}`);
    return EXIT.ok;
  },
});
