import { counted } from "../../../../core/model/wording.ts";
import { migrateDoorstop } from "../../../../operations/exchange/doorstop/migrate.ts";
import { FORMAT_OPTION } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

function tally(entries: readonly { reviewed: boolean }[], noun: string): string {
  const reviewed = entries.filter((entry) => entry.reviewed).length;
  return `${counted(entries.length, noun)} (${reviewed} reviewed)`;
}

export default defineEditCommand({
  summary: migrateDoorstop.summary,
  example: "surety manage migrate",
  options: {
    "output-dir": { type: "string", alias: "o", default: "trustable", describe: "The folder for the new items" },
    format: FORMAT_OPTION,
  },
  run: ({ options: { "output-dir": folder }, graphName }, edit) =>
    edit(
      migrateDoorstop,
      { folder, graphName },
      {
        json: (migration) => migration,
        text: ({ items, links }) => [`Migrated ${tally(items, "item")} and ${tally(links, "link")} to ${folder}`],
      },
    ),
});
