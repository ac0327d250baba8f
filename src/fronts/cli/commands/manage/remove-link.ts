import { editCase } from "../../../../operations/edit/edit-case.ts";
import { setLink } from "../../../../operations/edit/links.ts";
import { defineCommand, EXIT } from "../../command.ts";
import { LINK_ARGUMENTS } from "../../link-arguments.ts";

export default defineCommand({
  summary: "Remove a link",
  example: "surety manage remove-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  async run({ args, workspace }) {
    await editCase(workspace, (edit) => setLink(edit, args.parent, args.child, "UNLINKED"), "shape");
    return EXIT.ok;
  },
});
