import { itemsOf } from "../../../notations/gsn/bridge/to-items.ts";
import { exportPaths } from "../../../operations/gsn/export.ts";
import { importGsn } from "../../../operations/gsn/import.ts";
import { readGsnFiles } from "../../../operations/gsn/read.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../command.ts";
import { reportProblems } from "../problems.ts";

export default defineCommand({
  summary: "Turn GSN files into items, to review and score",
  example: "surety gsn-import index.gsn.yaml -d claims",
  args: { files: { describe: "GSN files; those that they use are read too", many: true } },
  options: {
    dir: { type: "string", alias: "d", default: "claims", describe: "The folder for the items" },
    format: FORMAT_OPTION,
  },
  async run({ args, options, workspace, graphName, out }) {
    const { gsn, findings } = await readGsnFiles(args.files);
    if (reportProblems(workspace, findings) !== EXIT.ok) return EXIT.failure;
    const { items, warnings } = itemsOf(gsn, exportPaths(gsn, "."));
    await importGsn(workspace, items, { folder: options.dir, graphName });
    reportProblems(workspace, warnings);
    if (options.format === "json")
      out.json({
        version: 1,
        folder: options.dir,
        items: items.map(({ name }) => name),
        problems: [...findings, ...warnings],
      });
    else out.line(`Imported ${items.length} items into ${options.dir}. None is reviewed yet: surety review`);
    return EXIT.ok;
  },
});
