import { LINK_STATUSES } from "../../../../core/model/reviews.ts";
import { createLink, removeLink, setLink } from "../../../../operations/edit/links.ts";
import { setItem } from "../../../../operations/review/record.ts";
import { badUsage, LINK_ARGUMENTS } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

export const setItemCommand = defineEditCommand(setItem, {
  example: "surety manage set-item PUMP-STOPS --links",
  args: { item: { describe: "The items that were reviewed", many: true } },
  options: {
    links: { type: "boolean", describe: "Also record each of their links whose other end is reviewed" },
    unreviewed: { type: "boolean", describe: "Void the reviews instead" },
    inputs: { type: "boolean", describe: "Record their validators' inputs even if there are none" },
  },
  input: ({ args, options: { links, unreviewed, inputs } }) => ({ items: args.item, links, unreviewed, inputs }),
});

export const createLinkCommand = defineEditCommand(createLink, {
  example: "surety manage create-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  input: ({ args }) => args,
});

export const removeLinkCommand = defineEditCommand(removeLink, {
  example: "surety manage remove-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  input: ({ args }) => args,
});

export const setLinkCommand = defineEditCommand(setLink, {
  example: [
    "surety manage set-link PUMP-SAFE PUMP-STOPS -s suspect",
    "surety manage set-link PUMP-SAFE PUMP-STOPS --weight 2",
  ],
  args: LINK_ARGUMENTS,
  options: {
    status: {
      alias: "s",
      describe: `${LINK_STATUSES.join(", ")}, in any letter case; LINKED unless only a weight is given`,
    },
    weight: { type: "number", describe: "The child's share in the mean, above 0" },
  },
  input({ args, options: { weight, status: word } }) {
    const status = LINK_STATUSES.find((known) => known === word?.toUpperCase());
    if (word !== undefined && !status)
      badUsage(`there is no link status ${word}`, `use one of: ${LINK_STATUSES.join(", ")}`);
    if (status === "UNLINKED" && weight !== undefined) badUsage("a removed link has no weight", "leave out --weight");
    return { ...args, status, weight };
  },
});
