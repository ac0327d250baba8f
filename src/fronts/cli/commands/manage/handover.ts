import { isatty } from "node:tty";
import { readCase } from "../../../../case/open.ts";
import { editCase } from "../../../../operations/edit/edit-case.ts";
import { changeLines, GAP_TEXT, reviewerText } from "../../../../operations/review/change-text.ts";
import {
  acceptHandover,
  describeHandovers,
  handOver,
  itemsToHandOver,
  judgementsBy,
  type Handover,
} from "../../../../operations/review/handover.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";
import { reportProblems } from "../../problems.ts";
import { walk } from "../../review-walk.ts";
import { badUsage } from "../../usage.ts";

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
  },
  async run({ args: { old: from, new: to, item: names }, options: { show, yes, format }, workspace, out }) {
    const { log } = workspace.runtime;
    const seeHelp = "see: surety manage handover --help";
    if (to.trim() === "" || from === to) badUsage("name two different experts", seeHelp);
    if (show && yes) badUsage("give only one of --show and --yes", seeHelp);
    if (yes) {
      const handed = await editCase(workspace, async (edit) => {
        const items = await itemsToHandOver(edit, names, from, to);
        await handOver(edit, items, from, to);
        return items;
      });
      if (format === "json")
        out.json({ version: 1, from, to, handed: handed.map(({ name }) => name), pending: [], problems: [] });
      else for (const { name } of handed) out.line(`Handed ${name} over to ${to}`);
      return EXIT.ok;
    }
    const { handovers, problems } = await readCase(workspace, async (open) =>
      describeHandovers(open, await itemsToHandOver(open, names, from, to)),
    );
    const code = reportProblems(workspace, problems);
    if (format === "json") {
      const pending = handovers.map(({ item, hash = null, reviewer, gap = null, changes }) => {
        return { name: item.name, path: item.path, judgements: judgementsBy(item, from), hash, reviewer, gap, changes };
      });
      out.json({ version: 1, from, to, handed: [], pending, problems });
      return code;
    }
    const steps = handovers.map((shown) => ({
      lines: linesOf(shown, from),
      label: `${shown.item.name} to ${to}`,
      accept:
        shown.hash === undefined
          ? undefined
          : () => editCase(workspace, (edit) => acceptHandover(edit, shown, from, to)),
    }));
    if (!show && isatty(0) && isatty(1))
      return (await walk(steps, out, (fault) => log.report(fault), "handover")) ? code : EXIT.failure;
    for (const { lines } of steps) out.line(`${lines.join("\n")}\n`);
    if (!show) log.info("with no terminal nothing is handed over; a script can add --yes");
    return code;
  },
});

function linesOf({ item, hash, reviewer, gap, changes }: Handover, expert: string): string[] {
  const details = [
    ...judgementsBy(item, expert).map(({ key, value }) => `${key} by ${expert}: ${value}`),
    reviewerText(reviewer),
    ...(gap && gap !== reviewer.gap ? [`The reviewed version cannot be shown: ${GAP_TEXT[gap]}`] : []),
    ...(hash === undefined ? ["A reference cannot be resolved, so it is skipped"] : []),
    ...changes.flatMap((change) =>
      changeLines([change], change.kind === "present" && change.part === "reference" ? MOST_PRESENT_LINES : Infinity),
    ),
  ];
  return [`${item.name} (${item.path})`, ...details.map((line) => `  ${line}`)];
}
