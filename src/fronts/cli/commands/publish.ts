import { readCase } from "../../../case/open.ts";
import { buildReport } from "../../../operations/publish/report/build.ts";
import { scoreForReport } from "../../../operations/publish/report/claims.ts";
import { writePages } from "../../../operations/publish/report/write-pages.ts";
import { defineCommand, FORMAT_OPTION, VALIDATE_OPTION } from "../command.ts";
import { checkScoreDump, SCORE_DUMP_OPTION } from "../dump-option.ts";
import { reportProblems } from "../problems.ts";
import { badUsage } from "../usage.ts";

export default defineCommand({
  summary: "Write the report, as markdown or as a site",
  example: ["surety publish --html -o report", "surety publish -n Pump --figures", "surety publish --plain"],
  options: {
    name: { type: "string", alias: "n", default: "Software", describe: "What the report is about" },
    "output-dir": { type: "string", alias: "o", default: "docs/trustable", describe: "The folder to write to" },
    html: { type: "boolean", describe: "Write a site that opens from disk" },
    "single-file": { type: "boolean", describe: "Write that site as one file" },
    plain: { type: "boolean", describe: "Write markdown for GitHub, GitLab and Sphinx, not MkDocs" },
    "all-bodies": { type: "boolean", alias: "a", describe: "Include the text of non-normative items in markdown" },
    "normative-bodies": { type: "boolean", describe: "Leave that text out, which is the default" },
    figures: { type: "boolean", alias: "f", describe: "Show each item's scores over time" },
    sensitivity: { type: "boolean", describe: "Show how much each item moves the top claims" },
    validate: VALIDATE_OPTION,
    dump: SCORE_DUMP_OPTION,
    format: FORMAT_OPTION,
  },
  run({ options, workspace, out }) {
    const { name, validate, sensitivity, plain, figures, "output-dir": folder, "single-file": singleFile } = options;
    const html = options.html || singleFile;
    const allBodies = options["all-bodies"];
    if (html && plain) badUsage("--plain is a form of markdown, not of HTML", "publish once for each form");
    if (allBodies && options["normative-bodies"])
      badUsage("--all-bodies and --normative-bodies contradict each other", "leave one out");
    if (folder === "") badUsage("--output-dir is empty", "name a folder");
    checkScoreDump(options.dump);
    return readCase(workspace, async (open) => {
      const scored = await scoreForReport(open, validate);
      const { scores, provisional } = scored;
      const code = reportProblems(workspace, open.problems);
      // First, so that the figures show what went to the data store.
      if (options.dump !== undefined)
        await (await import("../../../operations/score/dump.ts")).dumpScores(open, scores, options.dump, provisional);
      const history = figures ? "all" : "top";
      const report = await buildReport(open, { name, validate, sensitivity, history });
      const pages = html
        ? (await import("../../../operations/publish/html/pages.ts")).htmlPages(report, { singleFile })
        : (await import("../../../operations/publish/markdown/pages.ts")).markdownPages(report, {
            plain,
            allBodies,
            figures,
          });
      const items = Array.from(scored.items.values(), ({ path }) => path);
      const result = writePages(pages, { root: workspace.root, folder, form: html ? "html" : "markdown", items });
      reportProblems(workspace, result.problems);
      const { written, unchanged, removed } = result;
      if (options.format === "json") {
        const problems = [...open.problems, ...result.problems];
        out.json({ version: 1, folder, ...result, provisional, blockers: report.overview.blockers, problems });
      } else {
        const counts = `${written.length} written, ${unchanged.length} unchanged, ${removed.length} removed`;
        out.line(`Published to ${folder}: ${counts}`);
      }
      return code;
    });
  },
});
