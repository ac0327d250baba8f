import { gsnExportOperation } from "../../../operations/gsn/export.ts";
import { perform } from "../../../operations/operation.ts";
import { defineCommand, EXIT } from "../command.ts";

export default defineCommand({
  summary: gsnExportOperation.summary,
  example: "surety gsn-export -o gsn",
  options: {
    "output-dir": { value: "DIR", alias: "o", default: "gsn", describe: "The folder to write to" },
  },
  async run({ options: { "output-dir": folder }, workspace, out }) {
    const { output } = await perform(gsnExportOperation, workspace, { folder });
    for (const path of output.written) out.line(`Wrote ${path}`);
    workspace.runtime.log.info(`To draw it: surety gsn ${output.entries.join(" ")}`);
    return EXIT.ok;
  },
});
