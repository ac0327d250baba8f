import { isatty } from "node:tty";
import { readCase } from "../../../case/open.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { linkLabel } from "../../../core/model/graph.ts";
import { pendingReviews, type Pending } from "../../../operations/review/pending.ts";
import { cosmeticLines, pendingItemLines, pendingLinkLines } from "../../../operations/review/text.ts";
import { defineCommand, EXIT, FORMAT_OPTION, type ExitCode } from "../command.ts";
import { reportProblems } from "../problems.ts";
import type { Output } from "../terminal.ts";
import { badUsage } from "../usage.ts";

export default defineCommand({
  summary: "Show what changed since the last review, and record a new one",
  example: ["surety review", "surety review EV-TESTS --show", "surety review --cosmetic"],
  args: { item: { describe: "Only these items and their links", many: true, optional: true } },
  options: {
    show: { type: "boolean", describe: "Only print; never ask or record" },
    cosmetic: { type: "boolean", describe: "Record, without asking, the reviews whose only changes are cosmetic" },
    format: FORMAT_OPTION,
  },
  async run({ args, options: { show, cosmetic, format }, workspace, out }) {
    if (cosmetic && show) badUsage("--cosmetic records reviews, and --show never does", "leave out one of them");
    if (cosmetic) return carryOver(workspace, args.item, format, out);
    const pending = await readCase(workspace, (open) => pendingReviews(open, args.item));
    const { items, links, problems } = pending;
    const code = reportProblems(workspace, problems);
    if (format === "json") {
      out.json({ version: 1, ...pending });
    } else if (items.length + links.length === 0) {
      out.line("Nothing awaits review.");
    } else if (!show && isatty(0) && isatty(1)) {
      return (await askAbout(pending, workspace, out)) ? code : EXIT.failure;
    } else {
      const blocks = [...items.map(pendingItemLines), ...links.map(pendingLinkLines)];
      out.line(blocks.map((lines) => lines.join("\n")).join("\n\n"));
      if (!show)
        workspace.runtime.log.info("with no terminal nothing is recorded; a script can run surety manage set-item");
    }
    return code;
  },
});

async function askAbout({ items, links }: Pending, workspace: Workspace, out: Output): Promise<boolean> {
  const { walk } = await import("../review-walk.ts");
  const { acceptItem, acceptLink } = await import("../../../operations/review/accept.ts");
  const steps = [
    ...items.map((item) => ({
      lines: pendingItemLines(item),
      label: item.name,
      accept: item.hash === null ? undefined : () => acceptItem(workspace, item),
    })),
    ...links.map((link) => ({
      lines: pendingLinkLines(link),
      label: linkLabel(link),
      accept: link.hash === null ? undefined : () => acceptLink(workspace, link),
    })),
  ];
  return walk(steps, out, (fault) => workspace.runtime.log.report(fault));
}

async function carryOver(workspace: Workspace, names: string[], format: string, out: Output): Promise<ExitCode> {
  const { recordCosmetic } = await import("../../../operations/review/record-cosmetic.ts");
  const record = await recordCosmetic(workspace, names);
  if (format === "json") out.json({ version: 1, ...record });
  else out.line(cosmeticLines(record).join("\n"));
  return reportProblems(workspace, record.problems);
}
