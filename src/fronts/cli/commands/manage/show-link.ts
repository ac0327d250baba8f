import { readCase } from "../../../../case/open.ts";
import { linkLabel } from "../../../../core/model/graph.ts";
import { defineCommand, FORMAT_OPTION } from "../../command.ts";
import { LINK_ARGUMENTS } from "../../link-arguments.ts";
import { reportProblems } from "../../problems.ts";

export default defineCommand({
  summary: "Show a link's status and weight",
  example: "surety manage show-link PUMP-SAFE PUMP-STOPS",
  args: LINK_ARGUMENTS,
  options: { format: FORMAT_OPTION },
  run: ({ args: { parent, child }, options, workspace, out }) =>
    readCase(workspace, async (open) => {
      open.project.requireItems([parent, child]);
      const { reviews, problems } = await open.only(open.project.graph.link(parent, child) ? [parent, child] : []);
      const status = reviews.linkStatus(parent, child);
      const link = open.project.graph.link(parent, child);
      const weight = link && Number(link.attributes.weight ?? 1);
      if (options.format === "json") out.json({ version: 1, parent, child, status, weight });
      else
        out.line(
          `${linkLabel({ parent, child })} => ${status}${link && weight !== 1 ? ` (weight ${String(weight)})` : ""}`,
        );
      return reportProblems(workspace, problems);
    }),
});
