import { linkLabel } from "../../../../core/model/graph.ts";
import { perform } from "../../../../operations/operation.ts";
import { acceptedLines } from "../../../../operations/review/text.ts";
import { itemPathsOperation, showItemOperation, showLinkOperation } from "../../../../operations/show/show.ts";
import { defineCommand, EXIT, FORMAT_OPTION, LINK_ARGUMENTS, reportProblems } from "../../command.ts";

const RULE = "-".repeat(100);

export const showItemCommand = defineCommand({
  summary: showItemOperation.summary,
  example: "surety manage show-item PUMP-STOPS --statement",
  args: { item: { describe: "The items to show", many: true } },
  options: {
    statement: { type: "boolean", describe: "Show the text too" },
    path: { type: "boolean", describe: "Show only the path of each file" },
    format: FORMAT_OPTION,
  },
  async run({ args: { item: items }, options, workspace, out }) {
    if (options.path && options.format === "text") {
      for (const path of (await perform(itemPathsOperation, workspace, { items })).output.paths) out.line(path);
      return EXIT.ok;
    }
    const { output } = await perform(showItemOperation, workspace, { items });
    if (options.format === "json") out.json(output);
    else {
      const list = (title: string, names: readonly string[]): string => [title, ...names].join("\n  ");
      for (const item of output.items) {
        const { name, reviewed, terms_reviewed, statement, parents, children } = item;
        const status = !reviewed ? "unreviewed" : terms_reviewed === false ? "terms unreviewed" : "reviewed";
        out.line(`${RULE}\nitem name: ${name}\nreview status: ${status}`);
        if (options.statement) out.line(`statement: ${statement.replace(/\n(?=.)/g, "\n  ")}`);
        out.line(`${list("parents:", parents)}\n${list("children:", children)}`);
        for (const line of acceptedLines(item)) out.line(line);
      }
      out.line(RULE);
    }
    return reportProblems(workspace, output.problems ?? []);
  },
});

export const showLinkCommand = defineCommand({
  summary: showLinkOperation.summary,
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
