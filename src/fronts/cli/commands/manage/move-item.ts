import { editCase } from "../../../../operations/edit/edit-case.ts";
import { moveItems } from "../../../../operations/edit/move-item.ts";
import { defineCommand, EXIT } from "../../command.ts";
import { badUsage } from "../../usage.ts";

export default defineCommand({
  summary: "Move items between the main graph and the needs graph",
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
  async run({ args, options, workspace }) {
    const toNeeds = options["to-needs"];
    if (toNeeds === options["to-dotstop"])
      badUsage("give one of --to-needs and --to-dotstop", "see: surety manage move-item --help");
    const [from, to] = toNeeds ? (["main", "needs"] as const) : (["needs", "main"] as const);
    await editCase({ ...workspace, graph: from }, (edit) =>
      moveItems(edit, args.item, to, { subtree: options.subtree }),
    );
    return EXIT.ok;
  },
});
