import { moduleListOperation, moduleVerifyOperation, type ListedModule } from "../../../../operations/modules/read.ts";
import { perform } from "../../../../operations/operation.ts";
import { defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../../command.ts";

export const moduleListCommand = defineCommand({
  summary: moduleListOperation.summary,
  example: "surety module list",
  options: { format: FORMAT_OPTION },
  async run({ options, workspace, out }) {
    const { output: report } = await perform(moduleListOperation, workspace, {});
    const rows = report.modules.map((one) => [one.name, one.version ?? "-", one.source, stateOf(one)]);
    const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
    const padded = (row: string[]): string => row.map((cell, column) => cell.padEnd(width(column))).join("  ");
    if (options.format === "json") out.json(report);
    else if (rows.length === 0) workspace.runtime.log.info("There are no modules");
    else for (const row of rows) out.line(padded(row).trimEnd());
    return reportProblems(workspace, report.problems);
  },
});

const STATES = {
  current: "up to date",
  changed: "the source has changed",
  unknown: "newer versions unknown",
  unpinned: "not pinned",
  live: "read as it is now",
};

function stateOf({ state, newer: [newest], wanted, range }: ListedModule): string {
  if (state !== "outdated") return STATES[state];
  const beyond = newest === wanted ? null : `${newest ?? ""} (outside ${range ?? "*"})`;
  return `newer: ${[wanted, beyond].filter((one) => one !== null).join(", ")}`;
}

export const moduleVerifyCommand = defineCommand({
  summary: moduleVerifyOperation.summary,
  example: "surety module verify",
  args: { namespace: { describe: "Only these modules", many: true, optional: true } },
  options: { format: FORMAT_OPTION },
  async run({ args, options, workspace, out }) {
    const { log } = workspace.runtime;
    const { output } = await perform(moduleVerifyOperation, workspace, { names: args.namespace });
    const { modules } = output;
    for (const fault of modules.flatMap(({ problems }) => problems)) log.report(fault);
    if (options.format === "json") out.json(output);
    else if (modules.length === 0) log.info("There are no modules");
    else
      for (const { name, ok, source_checked } of modules)
        out.line(`${name}: ${ok ? "ok" : "failed"}${source_checked ? "" : " (its source was not checked)"}`);
    return modules.every(({ ok }) => ok) ? EXIT.ok : EXIT.findings;
  },
});
