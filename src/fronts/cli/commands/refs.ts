import { perform } from "../../../operations/operation.ts";
import { listRefs, updateRefs, type RefsReport } from "../../../operations/refs/refs.ts";
import { defineCommand, FORMAT_OPTION, reportProblems } from "../command.ts";
import { defineEditCommand, WHOLE_RESULT } from "../edit-command.ts";

const NONE = "There are no remote references";

export const listCommand = defineCommand({
  summary: listRefs.summary,
  example: "surety refs list",
  args: { item: { describe: "Only the references of these items", many: true, optional: true } },
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const { output: report } = await perform(listRefs, workspace, { items: args.item });
    if (options.format === "json") out.json(report);
    else if (report.references.length === 0) workspace.runtime.log.info(NONE);
    else for (const line of linesOf(report)) out.line(line);
    return reportProblems(workspace, report.problems);
  },
});

export const updateCommand = defineEditCommand(updateRefs, {
  example: "surety refs update",
  args: { item: { describe: "Only the references of these items", many: true, optional: true } },
  options: { format: FORMAT_OPTION },
  input: ({ args }) => ({ items: args.item }),
  ...WHOLE_RESULT,
  text: linesOf,
  info: ({ references }, { options }) => (references.length === 0 && options.format === "text" ? [NONE] : []),
});

function linesOf({ references }: RefsReport): string[] {
  return references.map(({ state, item, type, origin }) => `${state.padEnd(10)} ${item} ${type} ${origin}`.trimEnd());
}
