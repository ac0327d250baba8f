import { counted } from "../../../../core/model/wording.ts";
import { formatGraph, init, turnStrictOn } from "../../../../operations/edit/init.ts";
import { migrateDoorstop } from "../../../../operations/exchange/doorstop/migrate.ts";
import { badUsage, FORMAT_OPTION } from "../../command.ts";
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
  example: ["surety manage format", "surety manage format --spaced"],
  options: {
    spaced: {
      type: "boolean",
      describe: "Put a blank line after each entry, so that plain Git merges more",
    },
    "no-spaced": { type: "boolean", describe: "Take those blank lines out" },
  },
  input({ options: { spaced, "no-spaced": dense } }) {
    if (spaced && dense) badUsage("--spaced and --no-spaced cannot go together", "give one of them");
    return { spaced: spaced || dense ? spaced : undefined };
  },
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
