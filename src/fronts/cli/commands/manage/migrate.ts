import { counted } from "../../../../core/model/wording.ts";
import { migrateDoorstop } from "../../../../operations/exchange/doorstop/migrate.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";

function tally(entries: readonly { reviewed: boolean }[], noun: string): string {
  const reviewed = entries.filter((entry) => entry.reviewed).length;
  return `${counted(entries.length, noun)} (${reviewed} reviewed)`;
}

export default defineCommand({
  summary: "Turn a Doorstop tree into a graph, keeping each review that verifies",
  example: "surety manage migrate",
  options: {
    "output-dir": { type: "string", alias: "o", default: "trustable", describe: "The folder for the new items" },
    format: FORMAT_OPTION,
  },
  async run({ options, workspace, graphName, out }) {
    const folder = options["output-dir"];
    const migration = await migrateDoorstop(workspace, folder, graphName);
    for (const note of migration.notes) workspace.runtime.log.report(note);
    if (options.format === "json") out.json({ version: 1, ...migration });
    else out.line(`Migrated ${tally(migration.items, "item")} and ${tally(migration.links, "link")} to ${folder}`);
    return EXIT.ok;
  },
});
