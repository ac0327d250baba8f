import { linkLabel } from "../../../../core/model/graph.ts";
import { expertsOf, summaryOf } from "../../../../core/model/item.ts";
import { diffGraphOperation, diffLintOperation, type GraphDiff } from "../../../../operations/diff/manage-diff.ts";
import { perform } from "../../../../operations/operation.ts";
import { badUsage, defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../../command.ts";
import type { Output } from "../../terminal.ts";

export const diffLintCommand = defineCommand({
  summary: diffLintOperation.summary,
  example: ["surety manage diff lint --git-rev origin/main", "surety manage diff lint --reports old.json new.json"],
  options: {
    "git-rev": { value: "REV", describe: "Compare the work tree with this branch, tag or commit" },
    reports: {
      value: "OLD NEW",
      many: true,
      words: 2,
      describe: "Compare two files from manage lint --dump, old first",
    },
    "fail-on-error": { type: "boolean", describe: "Exit with 2 if there is any difference" },
    format: FORMAT_OPTION,
  },
  async run({ options: { "git-rev": revision, reports, format, "fail-on-error": failOnError }, workspace, out }) {
    if (reports.length !== (revision === undefined ? 2 : 0))
      badUsage("name one thing to compare", "give either --git-rev REV or --reports OLD NEW");
    const [before = "", after = ""] = reports;
    const input = revision === undefined ? { before, after } : { revision };
    const { output: diff } = await perform(diffLintOperation, workspace, input);
    const sections = {
      "Unreviewed items added": diff.added.unreviewed_items,
      "Unreviewed items removed": diff.removed.unreviewed_items,
      "Suspect links added": diff.added.suspect_links.map(linkLabel),
      "Suspect links removed": diff.removed.suspect_links.map(linkLabel),
    };
    if (format === "json") out.json(diff);
    else if (!printSections(out, sections)) out.line("No change in unreviewed items or suspect links");
    const code = reportProblems(workspace, diff.problems);
    const differs = Object.values(sections).some((lines) => lines.length > 0);
    return code === EXIT.ok && failOnError && differs ? EXIT.findings : code;
  },
});

export const diffGraphCommand = defineCommand({
  summary: diffGraphOperation.summary,
  example: "surety manage diff graph --git-rev origin/main --fail-on-error",
  options: {
    "git-rev": { value: "REV", required: true, describe: "Compare the work tree with this branch, tag or commit" },
    "fail-on-error": { type: "boolean", describe: "Exit with 3 if a changed item has scores from named experts" },
    format: FORMAT_OPTION,
  },
  async run({ options: { "git-rev": revision, format, "fail-on-error": failOnError }, workspace, out }) {
    const { output: diff } = await perform(diffGraphOperation, workspace, { revision });
    const sections = {
      "Items added to graph": diff.added,
      "Items removed from graph": diff.removed,
      "Items whose stored hash changed": diff.changed.flatMap(describe),
    };
    if (format === "json") out.json(diff);
    else if (!printSections(out, sections)) out.line("No change in items or their stored hashes");
    const hasExperts = diff.changed.some(({ score }) => expertsOf(score ?? undefined).length > 0);
    return failOnError && hasExperts ? EXIT.expertScores : EXIT.ok;
  },
});

function describe({ name, text, score }: GraphDiff["changed"][number]): string[] {
  const scores =
    typeof score === "number"
      ? [`  score: ${score}`]
      : Object.entries(score ?? {}).map(([expert, value]) => `  score by ${expert.replace(/\s+/g, " ")}: ${value}`);
  return [`${name}: ${summaryOf(text)}`.trimEnd(), ...scores];
}

/** Prints each heading that has lines, with its lines indented, and says whether there were any. */
function printSections(out: Output, sections: Readonly<Record<string, readonly string[]>>): boolean {
  const filled = Object.entries(sections).filter(([, lines]) => lines.length > 0);
  for (const [heading, lines] of filled) {
    out.line(`${heading}:`);
    for (const line of lines) out.line(`  ${line}`);
  }
  return filled.length > 0;
}
