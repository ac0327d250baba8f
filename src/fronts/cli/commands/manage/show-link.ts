import { linkLabel } from "../../../../core/model/graph.ts";
import { perform } from "../../../../operations/operation.ts";
import { showLinkOperation } from "../../../../operations/show/show.ts";
import { defineCommand, FORMAT_OPTION } from "../../command.ts";
import { LINK_ARGUMENTS } from "../../link-arguments.ts";
import { reportProblems } from "../../problems.ts";

export default defineCommand({
  summary: "Show a link's status and weight",
  example: "surety manage show-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const { output } = await perform(showLinkOperation, workspace, args);
    const { status, weight = 1, problems = [] } = output;
    if (options.format === "json") out.json(output);
    else out.line(`${linkLabel(args)} => ${status}${weight === 1 ? "" : ` (weight ${weight})`}`);
    return reportProblems(workspace, problems);
  },
});
