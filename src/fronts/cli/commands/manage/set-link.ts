import { LINK_STATUSES } from "../../../../core/model/reviews.ts";
import { editCase, type CaseEdit } from "../../../../operations/edit/edit-case.ts";
import { setLink, setWeight } from "../../../../operations/edit/links.ts";
import { defineCommand, EXIT } from "../../command.ts";
import { LINK_ARGUMENTS } from "../../link-arguments.ts";
import { badUsage } from "../../usage.ts";

export default defineCommand({
  summary: "Set a link's status or weight",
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
  async run({ args: { parent, child }, options, workspace }) {
    const { weight, status: word = weight === undefined ? "LINKED" : undefined } = options;
    const status = LINK_STATUSES.find((known) => known === word?.toUpperCase());
    if (word !== undefined && !status)
      badUsage(`there is no link status ${word}`, `use one of: ${LINK_STATUSES.join(", ")}`);
    if (status === "UNLINKED" && weight !== undefined) badUsage("a removed link has no weight", "leave out --weight");
    const work = async (edit: CaseEdit): Promise<void> => {
      if (status) await setLink(edit, parent, child, status);
      if (weight !== undefined) setWeight(edit, parent, child, weight);
    };
    // A faulty weight must be mendable.
    await editCase(workspace, work, status === "UNLINKED" || !status ? "shape" : "none");
    return EXIT.ok;
  },
});
