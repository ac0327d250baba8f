import { counted } from "../../../../core/model/wording.ts";
import { formatGraph, init, turnStrictOn } from "../../../../operations/edit/init.ts";
import { migrateDoorstop } from "../../../../operations/exchange/doorstop/migrate.ts";
import { FORMAT_OPTION } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

function tally(entries: readonly { reviewed: boolean }[], noun: string): string {
  const reviewed = entries.filter((entry) => entry.reviewed).length;
  return `${counted(entries.length, noun)} (${reviewed} reviewed)`;
}

export const migrateCommand = defineEditCommand({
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

export const initCommand = defineEditCommand({
  summary: init.summary,
  example: ["surety init", "surety --needs init"],
  run: ({ graphName }, edit) =>
    edit(
      init,
      { graphName },
      { info: ({ path }) => [`Created ${path}. Add a claim: surety manage create-item PREFIX ID DIR --text "..."`] },
    ),
});

export const formatCommand = defineEditCommand({
  summary: formatGraph.summary,
  example: "surety manage format",
  run: (_, edit) => edit(formatGraph, {}),
});

export const strictCommand = defineEditCommand({
  summary: turnStrictOn.summary,
  example: "surety manage strict",
  run: (_, edit) =>
    edit(
      turnStrictOn,
      {},
      {
        info: ({ count }) => [
          count > 0
            ? `strict is on, and the terms of ${counted(count, "item")} are recorded. No review was recorded.`
            : "strict is on, and no terms were recorded. From here on only a review records them: surety review",
        ],
      },
    ),
});
