import { plain, sectionLines } from "../../../../operations/diff/text.ts";
import { updateSections } from "../../../../operations/modules/sections.ts";
import { updateModules, type ModuleUpdate } from "../../../../operations/modules/update.ts";
import { defineCommand, FORMAT_OPTION } from "../../command.ts";
import { reportProblems } from "../../problems.ts";
import { badUsage } from "../../usage.ts";

export default defineCommand({
  summary: "Move modules to their newest allowed release, and say what changed",
  example: ["surety module update --dry-run", "surety module update VALVE --version ^2"],
  args: { namespace: { describe: "The module; all by default", optional: true } },
  options: {
    "dry-run": { type: "boolean", describe: "Say what would change, and write nothing" },
    version: { type: "string", describe: "A new range of versions to ask for, such as ^2" },
    format: FORMAT_OPTION,
  },
  async run({ args: { namespace }, options: { "dry-run": dryRun, version, format }, workspace, out }) {
    if (version !== undefined && namespace === undefined) badUsage("--version is for one module", "name its namespace");
    const { modules, problems } = await updateModules(workspace, { namespace, version, dryRun });
    if (format === "json") out.json({ version: 1, dry_run: dryRun, modules, problems });
    else {
      for (const line of modules.flatMap(linesOf)) out.line(line);
      if (modules.length === 0) out.line("This project has no modules.");
      else if (dryRun) out.line("Dry run: nothing was written.");
    }
    return reportProblems(workspace, problems);
  },
});

function linesOf(update: ModuleUpdate): string[] {
  const { namespace, from, to, cited } = update;
  const sections = updateSections(update, plain);
  const move = to === null ? "the folder as it is now" : from === to ? to : `${from ?? "not pinned"} to ${to}`;
  const same = cited ? "No change to needs, cited claims or their scores." : "No change to needs.";
  const lines = sectionLines(sections, sections.length === 0 ? [same] : []);
  return [`${namespace}: ${move}`, ...lines.map((line) => line && `  ${line}`)];
}
