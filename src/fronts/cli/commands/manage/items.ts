import { convertFallacy, createDefeater, createItem } from "../../../../operations/edit/create-item.ts";
import { moveItem, removeItem } from "../../../../operations/edit/move-item.ts";
import { renameItem } from "../../../../operations/edit/rename/rename-item.ts";
import { badUsage, FORMAT_OPTION } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

const DEFEATER_OPTIONS = {
  text: { describe: "The doubt, in words" },
  dir: { describe: "The folder for its file; the claim's by default" },
  strength: { type: "number", describe: "How much of the claim it takes away while unanswered: above 0, at most 1" },
  confirmed: { type: "boolean", describe: "The doubt has proved right" },
} as const;

export const createItemCommand = defineEditCommand(createItem, {
  example: 'surety manage create-item PUMP STOPS claims -p PUMP-SAFE --text "The pump stops on air in the line."',
  args: {
    prefix: { describe: "The document that it belongs to" },
    id: { describe: "Its name in that document, with no hyphen" },
    dir: { describe: "The folder for its file" },
  },
  options: {
    parent: { alias: "p", describe: "The claim that it supports" },
    text: { describe: "Its statement" },
  },
  input: ({ args: { prefix, id, dir }, options: { parent, text } }) => ({ prefix, id, folder: dir, parent, text }),
  info: ({ name, path }) => [`Created ${name} in ${path}`],
});

export const removeItemCommand = defineEditCommand(removeItem, {
  example: "surety manage remove-item PUMP-STOPS",
  args: { item: { describe: "The items to drop", many: true } },
  input: ({ args }) => ({ items: args.item }),
});

export const moveItemCommand = defineEditCommand(moveItem, {
  example: [
    "surety manage move-item --to-needs PUMP-TRAINED",
    "surety manage move-item --to-needs --subtree VALVE.USE-SERVICED",
    "surety --needs manage move-item --to-dotstop PUMP-TRAINED",
  ],
  args: { item: { describe: "Items without links, or the tops of subtrees", many: true } },
  options: {
    "to-needs": { type: "boolean", describe: "From the main graph to the needs" },
    "to-dotstop": { type: "boolean", describe: "From the needs to the main graph" },
    subtree: { type: "boolean", describe: "With all beneath them, and their links" },
  },
  input({ args, options: { "to-needs": toNeeds, "to-dotstop": toMain, subtree } }) {
    if (toNeeds === toMain) badUsage("give one of --to-needs and --to-dotstop", "see: surety manage move-item --help");
    return { items: args.item, subtree };
  },
  graph: ({ options }) => (options["to-needs"] ? "main" : "needs"),
});

export const renameItemCommand = defineEditCommand(renameItem, {
  example: "surety manage rename-item PUMP-STOPS PUMP-HALTS",
  args: { old: { describe: "The item's name", item: true }, new: { describe: "Its new name, as PREFIX-ID" } },
  options: { format: FORMAT_OPTION },
  input: ({ args }) => ({ item: args.old, to: args.new }),
  json: (renamed) => renamed,
  text: ({ from, to, updated }) => [`Moved ${from} to ${to}`, ...updated.map((path) => `Updated ${path}`)],
});

export const createDefeaterCommand = defineEditCommand(createDefeater, {
  example: 'surety manage create-defeater PUMP-STOPS DOUBT-FOAM --text "Foam may pass for liquid." --strength 0.5',
  args: { claim: { describe: "The claim in doubt", item: true }, name: { describe: "The new item's name" } },
  options: DEFEATER_OPTIONS,
  input: ({ args, options }) => ({ ...args, ...options, folder: options.dir }),
  info: ({ name, path }) => [`Created ${name} in ${path}. Answer it with children or evidence`],
});

export const convertFallacyCommand = defineEditCommand(convertFallacy, {
  example: "surety manage convert-fallacy PUMP-STOPS small-sample DOUBT-SAMPLE --strength 0.3",
  args: {
    claim: { describe: "The claim that has the entry", item: true },
    fallacy: { describe: "The entry's key" },
    name: { describe: "The new item's name" },
  },
  options: DEFEATER_OPTIONS,
  input: ({ args, options }) => ({ ...args, ...options, folder: options.dir }),
  info: ({ name, path, reviewed }) => [
    `Created ${name} in ${path}${reviewed ? "" : ". It awaits review of its reference"}`,
  ],
});
