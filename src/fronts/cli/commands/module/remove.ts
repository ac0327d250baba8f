import { editCase } from "../../../../operations/edit/edit-case.ts";
import { removeModule } from "../../../../operations/modules/remove.ts";
import { defineCommand } from "../../command.ts";
import { reportProblems } from "../../problems.ts";

export default defineCommand({
  summary: "Remove a module, and those of its needs that hold no work of yours",
  example: "surety module remove VALVE",
  args: { namespace: { describe: "The module's name" } },
  async run({ args: { namespace }, workspace }) {
    const { warnings } = await editCase(workspace, (edit) => removeModule(edit, namespace));
    workspace.runtime.log.info(`Removed the module ${namespace}`);
    return reportProblems(workspace, warnings);
  },
});
