import { readCase } from "../../../../case/open.ts";
import { listRefs } from "../../../../operations/refs/refs.ts";
import { defineCommand, FORMAT_OPTION } from "../../command.ts";
import { printRefs } from "../../refs-output.ts";

export default defineCommand({
  summary: "Compare remote references with the lock",
  example: "surety refs list",
  args: { item: { describe: "Only the references of these items", many: true, optional: true } },
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const report = await readCase(workspace, (open) => listRefs(open, args.item));
    return printRefs(report, options.format, workspace, out);
  },
});
