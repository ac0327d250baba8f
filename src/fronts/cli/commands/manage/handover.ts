import { isatty } from "node:tty";
import { performEdit } from "../../../../operations/edit/edit-case.ts";
import { perform } from "../../../../operations/operation.ts";
import { acceptHandover, handover, listHandovers, type Handover } from "../../../../operations/review/handover.ts";
import { changeLines, GAP_TEXT, reviewerText } from "../../../../operations/review/text.ts";
import { badUsage, defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../../command.ts";
import { DRY_RUN, runEdit } from "../../edit-command.ts";
import { walk } from "../../review-walk.ts";

/** Of a reference that has not changed. A change is shown whole. */
const MOST_PRESENT_LINES = 200;

export default defineCommand({
  summary: "Pass one expert's scores to another, item by item",
  example: "surety manage handover safety-lead release-lead",
  args: {
    old: { describe: "The expert who leaves, as named in the items" },
    new: { describe: "The expert who takes over" },
    item: { describe: "Only these items", many: true, optional: true },
  },
  options: {
    show: { type: "boolean", describe: "Only print; never ask or change" },
    yes: { type: "boolean", alias: "y", describe: "Hand all over without asking" },
    format: FORMAT_OPTION,
    "dry-run": DRY_RUN,
  },
  async run(call) {
    const { args, options, workspace, out } = call;
    const { old: from, new: to, item: items } = args;
    const { show, yes, format, "dry-run": dryRun } = options;
    const input = { from, to, items };
    const { log } = workspace.runtime;
    const seeHelp = "see: surety manage handover --help";
    if (to.trim() === "" || from === to) badUsage("name two different experts", seeHelp);
    if (show && yes) badUsage("give only one of --show and --yes", seeHelp);
    // A dry run asks nothing, and shows all of them handed over.
    if (yes || (dryRun && !show)) {
      return runEdit(call, handover, input, {
        json: ({ handed }) => ({ from, to, handed, pending: [], problems: [] }),
        text: ({ handed }) => handed.map((name) => `Handed ${name} over to ${to}`),
      });
    }
    const { pending, problems } = (await perform(listHandovers, workspace, input)).output;
    const code = reportProblems(workspace, problems);
    if (format === "json") {
      const listed = pending.map(({ frontmatter: _, ...shown }) => shown);
      out.json({ version: 1, from, to, handed: [], pending: listed, problems });
      return code;
    }
    const steps = pending.map((shown) => ({
      lines: linesOf(shown, from),
      label: `${shown.name} to ${to}`,
      accept: shown.hash === null ? undefined : () => performEdit(acceptHandover, workspace, { from, to, shown }),
    }));
    if (!show && isatty(0) && isatty(1))
      return (await walk(steps, out, (fault) => log.report(fault), "handover")) ? code : EXIT.failure;
    for (const { lines } of steps) out.line(`${lines.join("\n")}\n`);
    if (!show) log.info("with no terminal nothing is handed over; a script can add --yes");
    return code;
  },
});

function linesOf({ name, path, judgements, hash, reviewer, gap, changes }: Handover, expert: string): string[] {
  const details = [
    ...judgements.map(({ key, value }) => `${key} by ${expert}: ${value}`),
    reviewerText(reviewer),
    ...(gap && gap !== reviewer.gap ? [`The reviewed version cannot be shown: ${GAP_TEXT[gap]}`] : []),
    ...(hash === null ? ["A reference cannot be resolved, so it is skipped"] : []),
    ...changes.flatMap((change) =>
      changeLines([change], change.kind === "present" && change.part === "reference" ? MOST_PRESENT_LINES : Infinity),
    ),
  ];
  return [`${name} (${path})`, ...details.map((line) => `  ${line}`)];
}
