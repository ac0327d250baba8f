import { editCase } from "../../../../operations/edit/edit-case.ts";
import { updateRefs } from "../../../../operations/refs/refs.ts";
import { defineCommand, FORMAT_OPTION } from "../../command.ts";
import { printRefs } from "../../refs-output.ts";

export default defineCommand({
  summary: "Fetch remote references into the lock and the mirror",
  example: "surety refs update",
  args: { item: { describe: "Only the references of these items", many: true, optional: true } },
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const report = await editCase(workspace, (open) => updateRefs(open, args.item));
    return printRefs(report, options.format, workspace, out);
  },
});
