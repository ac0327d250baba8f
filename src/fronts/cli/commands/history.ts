import { DEFAULT_LIMIT } from "../../../operations/history/commits.ts";
import { historyOperation } from "../../../operations/history/score-history.ts";
import { historyCsv, historyLines } from "../../../operations/history/text.ts";
import { perform } from "../../../operations/operation.ts";
import { badUsage, defineCommand, FORMAT_OPTION, reportProblems } from "../command.ts";
import { VALIDATORS_OPTION } from "../score-options.ts";
import { printable } from "../terminal.ts";

export default defineCommand({
  summary: historyOperation.summary,
  example: ["surety history", "surety history TOP-1 --since v1.0", "surety history --tags --format csv"],
  args: { items: { describe: "The top claims by default", many: true, optional: true } },
  options: {
    tags: { type: "boolean", describe: "Score the tags, not the commits that lead to HEAD" },
    since: { value: "REV", describe: "Start at this branch, tag or commit" },
    limit: { type: "number", describe: `Keep the newest so many; ${DEFAULT_LIMIT} by default, all with --since` },
    validators: {
      ...VALIDATORS_OPTION,
      describe: "Which to run; quick runs those that read only committed files",
    },
    "old-plugins": { type: "boolean", describe: "Run each commit's plugins even if they are not those of HEAD" },
    "data-store": { type: "boolean", default: true, describe: "Prefer the records of the data_store plugin" },
    format: { ...FORMAT_OPTION, choices: ["text", "json", "csv"] },
  },
  async run({ args: { items }, options, workspace, out }) {
    const { tags, since, limit, validators, format, "old-plugins": oldPlugins, "data-store": dataStore } = options;
    if (limit !== undefined && !(Number.isInteger(limit) && limit > 0))
      badUsage("--limit must be a whole number above 0", "give one, as in --limit 50");
    const input = { items, tags, since, limit, validators, oldPlugins, dataStore };
    const { output: history } = await perform(historyOperation, workspace, input);
    if (format === "json") out.json(history);
    else if (format === "csv") out.raw(printable(historyCsv(history)));
    else for (const line of historyLines(history)) out.line(line);
    return reportProblems(workspace, history.problems);
  },
});
