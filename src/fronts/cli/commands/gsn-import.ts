import { importGsn } from "../../../operations/gsn/import.ts";
import { FORMAT_OPTION } from "../command.ts";
import { defineEditCommand } from "../edit-command.ts";

export default defineEditCommand(importGsn, {
  example: "surety gsn-import index.gsn.yaml -d claims",
  args: { files: { describe: "GSN files; those that they use are read too", many: true } },
  options: {
    dir: { alias: "d", default: "claims", describe: "The folder for the items" },
    format: FORMAT_OPTION,
  },
  input: ({ args: { files }, options: { dir: folder }, graphName }) => ({ files, base: ".", folder, graphName }),
  json: (imported) => imported,
  text: ({ items, folder }) => [`Imported ${items.length} items into ${folder}. None is reviewed yet: surety review`],
});
