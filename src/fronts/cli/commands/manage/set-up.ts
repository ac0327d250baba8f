import { counted } from "../../../../core/model/wording.ts";
import { formatGraph, init, turnStrictOn } from "../../../../operations/edit/init.ts";
import { migrateDoorstop } from "../../../../operations/exchange/doorstop/migrate.ts";
import { FORMAT_OPTION } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

function tally(entries: readonly { reviewed: boolean }[], noun: string): string {
  const reviewed = entries.filter((entry) => entry.reviewed).length;
  return `${counted(entries.length, noun)} (${reviewed} reviewed)`;
}

export const migrateCommand = defineEditCommand(migrateDoorstop, {
  example: "surety manage migrate",
  options: {
    "output-dir": { alias: "o", default: "trustable", describe: "The folder for the new items" },
    format: FORMAT_OPTION,
  },
  input: ({ options, graphName }) => ({ folder: options["output-dir"], graphName }),
  json: (migration) => migration,
  text: ({ items, links }, { options }) => [
    `Migrated ${tally(items, "item")} and ${tally(links, "link")} to ${options["output-dir"]}`,
  ],
});

export const initCommand = defineEditCommand(init, {
  example: ["surety init", "surety --needs init"],
  input: ({ graphName }) => ({ graphName }),
  info: ({ path }) => [`Created ${path}. Add a claim: surety manage create-item PREFIX ID DIR --text "..."`],
});

export const formatCommand = defineEditCommand(formatGraph, {
  example: "surety manage format",
  input: () => ({}),
});

export const strictCommand = defineEditCommand(turnStrictOn, {
  example: "surety manage strict",
  input: () => ({}),
  info: ({ count }) => [
    count > 0
      ? `strict is on, and the terms of ${counted(count, "item")} are recorded. No review was recorded.`
      : "strict is on, and no terms were recorded. From here on only a review records them: surety review",
  ],
});
