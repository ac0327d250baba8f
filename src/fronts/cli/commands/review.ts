import { isatty } from "node:tty";
import type { Workspace } from "../../../case/project/workspace.ts";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import { linkLabel } from "../../../core/model/graph.ts";
import { performEdit } from "../../../operations/edit/edit-case.ts";
import { perform } from "../../../operations/operation.ts";
import { pendingReviews } from "../../../operations/review/pending.ts";
import { acceptItem, acceptLink, planAcceptingAll } from "../../../operations/review/record.ts";
import type { Pending, PendingItem } from "../../../operations/review/schema.ts";
import { sharedChanges } from "../../../operations/review/shared-changes.ts";
import {
  cosmeticLines,
  pendingItemLines,
  pendingLinkLines,
  sharedChangeLines,
} from "../../../operations/review/text.ts";
import { badUsage, defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../command.ts";
import { DRY_RUN, runEdit, WHOLE_RESULT } from "../edit-command.ts";
import { walk, type Step, type StepGroup } from "../review-walk.ts";

export default defineCommand({
  summary: "Show what changed since the last review, and record a new one",
  example: ["surety review", "surety review EV-TESTS --show", "surety review --cosmetic"],
  args: { item: { describe: "Only these items and their links", many: true, optional: true } },
  options: {
    show: { type: "boolean", describe: "Only print; never ask or record" },
    cosmetic: { type: "boolean", describe: "Record, without asking, the reviews whose only changes are cosmetic" },
    format: FORMAT_OPTION,
    "dry-run": DRY_RUN,
  },
  async run(call) {
    const { args, options, workspace, out } = call;
    const { show, cosmetic, format, "dry-run": dryRun } = options;
    if (cosmetic && show) badUsage("--cosmetic records reviews, and --show never does", "leave out one of them");
    if (cosmetic) {
      const { recordCosmetic } = await import("../../../operations/review/record-cosmetic.ts");
      return runEdit(call, recordCosmetic, { items: args.item }, { ...WHOLE_RESULT, text: cosmeticLines });
    }
    const runtime = { ...workspace.runtime, dryRun };
    const { output: pending } = await perform(pendingReviews, { ...workspace, runtime }, { items: args.item });
    if (dryRun && !show) return runEdit(call, { run: planAcceptingAll }, pending, WHOLE_RESULT);
    const { items, links, problems } = pending;
    const code = reportProblems(workspace, problems);
    if (format === "json") {
      out.json(pending);
    } else if (items.length + links.length === 0) {
      out.line("Nothing awaits review.");
    } else if (!show && isatty(0) && isatty(1)) {
      const report = (fault: Diagnostic): void => workspace.runtime.log.report(fault);
      return (await walk(stepsOf(pending, workspace), out, report)) ? code : EXIT.failure;
    } else {
      const blocks = stepsOf(pending, workspace);
      out.line(blocks.map(({ lines }) => lines.join("\n")).join("\n\n"));
      if (!show)
        workspace.runtime.log.info("with no terminal nothing is recorded; a script can run surety manage set-item");
    }
    return code;
  },
});

/** Shared changes come first, since what follows refers to them. */
function stepsOf({ items, links }: Pending, workspace: Workspace): (Step | StepGroup)[] {
  const { groups, isShared } = sharedChanges(items);
  const grouped = new Set(groups.flatMap(({ sole }) => sole));
  const stepOf = (item: PendingItem): Step => {
    const { name, hash, terms } = item;
    const accept =
      hash === null
        ? undefined
        : () => performEdit(acceptItem, workspace, { item: name, hash, terms: terms?.hash, inputs: item.inputs?.hash });
    return { lines: pendingItemLines(item, isShared), label: name, accept };
  };
  return [
    ...groups.map((group) => ({ lines: sharedChangeLines(group), steps: group.sole.map(stepOf) })),
    ...items.filter((item) => !grouped.has(item)).map(stepOf),
    ...links.map((link) => {
      const { parent, child, hash } = link;
      const accept = hash === null ? undefined : () => performEdit(acceptLink, workspace, { parent, child, hash });
      return { lines: pendingLinkLines(link, isShared), label: linkLabel(link), accept };
    }),
  ];
}
