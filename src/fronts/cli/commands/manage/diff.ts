import { linkLabel } from "../../../../core/model/graph.ts";
import { diffLintOperation } from "../../../../operations/diff/diff-lint.ts";
import { perform } from "../../../../operations/operation.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";
import { reportProblems } from "../../problems.ts";
import { printSections } from "../../sections.ts";
import { badUsage } from "../../usage.ts";

export default defineCommand({
  summary: "List the unreviewed items and suspect links that a change adds or removes",
  example: ["surety manage diff lint --git-rev origin/main", "surety manage diff lint --reports old.json new.json"],
  options: {
    "git-rev": { type: "string", value: "REV", describe: "Compare the work tree with this branch, tag or commit" },
    reports: {
      type: "string",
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
