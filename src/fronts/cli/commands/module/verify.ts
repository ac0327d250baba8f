import { moduleVerifyOperation } from "../../../../operations/modules/verify.ts";
import { perform } from "../../../../operations/operation.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";

export default defineCommand({
  summary: "Check modules against the lock and their sources, and their needs against upstream's",
  example: "surety module verify",
  args: { namespace: { describe: "Only these modules", many: true, optional: true } },
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const { log } = workspace.runtime;
    const { output } = await perform(moduleVerifyOperation, workspace, { names: args.namespace });
    const { modules } = output;
    for (const fault of modules.flatMap(({ problems }) => problems)) log.report(fault);
    if (options.format === "json") out.json(output);
    else if (modules.length === 0) log.info("There are no modules");
    else
      for (const { name, ok, source_checked } of modules)
        out.line(`${name}: ${ok ? "ok" : "failed"}${source_checked ? "" : " (its source was not checked)"}`);
    return modules.every(({ ok }) => ok) ? EXIT.ok : EXIT.findings;
  },
});
