import { LINK_STATUSES } from "../../../../core/model/reviews.ts";
import { createLink, removeLink, setLink } from "../../../../operations/edit/links.ts";
import { setItem } from "../../../../operations/review/record.ts";
import { badUsage, LINK_ARGUMENTS } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

export const setItemCommand = defineEditCommand({
  summary: setItem.summary,
  example: "surety manage set-item PUMP-STOPS --links",
  args: { item: { describe: "The items that were reviewed", many: true } },
  options: {
    links: { type: "boolean", describe: "Also record each of their links whose other end is reviewed" },
    unreviewed: { type: "boolean", describe: "Void the reviews instead" },
  },
  run: ({ args, options: { links, unreviewed } }, edit) => edit(setItem, { items: args.item, links, unreviewed }),
});

export const createLinkCommand = defineEditCommand({
  summary: createLink.summary,
  example: "surety manage create-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  run: ({ args }, edit) => edit(createLink, args),
});

export const removeLinkCommand = defineEditCommand({
  summary: removeLink.summary,
  example: "surety manage remove-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  run: ({ args }, edit) => edit(removeLink, args),
});

export const setLinkCommand = defineEditCommand({
  summary: setLink.summary,
  example: [
    "surety manage set-link PUMP-SAFE PUMP-STOPS -s suspect",
    "surety manage set-link PUMP-SAFE PUMP-STOPS --weight 2",
  ],
  args: LINK_ARGUMENTS,
  options: {
    status: {
      type: "string",
      alias: "s",
      describe: `${LINK_STATUSES.join(", ")}, in any letter case; LINKED unless only a weight is given`,
    },
    weight: { type: "number", describe: "The child's share in the mean, above 0" },
  },
  run({ args, options: { weight, status: word } }, edit) {
    const status = LINK_STATUSES.find((known) => known === word?.toUpperCase());
    if (word !== undefined && !status)
      badUsage(`there is no link status ${word}`, `use one of: ${LINK_STATUSES.join(", ")}`);
    if (status === "UNLINKED" && weight !== undefined) badUsage("a removed link has no weight", "leave out --weight");
    return edit(setLink, { ...args, status, weight });
  },
});
