import { join } from "node:path";
import { readCase } from "../../../case/open.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { gsnFiles } from "../../../notations/gsn/bridge/documents.ts";
import { translate } from "../../../notations/gsn/bridge/from-items.ts";
import { statementOf } from "../../../notations/gsn/bridge/statement.ts";
import { writeGsnFiles } from "../../../operations/gsn/export.ts";
import { defineCommand, EXIT } from "../command.ts";

export default defineCommand({
  summary: "Write the case as GSN files, one for each document",
  example: "surety gsn-export -o gsn",
  options: { "output-dir": { type: "string", alias: "o", default: "gsn", describe: "The folder to write to" } },
  async run({ options: { "output-dir": folder }, workspace, out }) {
    const exported = await readCase(workspace, async ({ project }) => {
      const items = await project.readItems();
      if (![...items.values()].some(({ normative }) => normative))
        fail("empty-graph", "there is no claim to export", "add one: surety manage create-item PREFIX ID DIR");
      return gsnFiles(translate(Array.from(items.values(), statementOf), project.graph.links));
    });
    await writeGsnFiles(workspace.root, folder, exported);
    for (const path of exported.files.keys()) out.line(`Wrote ${join(folder, path)}`);
    workspace.runtime.log.info(
      `To draw it: surety gsn ${exported.entries.map((path) => join(folder, path)).join(" ")}`,
    );
    return EXIT.ok;
  },
});
