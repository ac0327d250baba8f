import { perform } from "../../../operations/operation.ts";
import { PUBLISH_DEFAULTS, publishOperation } from "../../../operations/publish/publish.ts";
import { badUsage, defineCommand, FORMAT_OPTION, reportProblems, VALIDATE_OPTION } from "../command.ts";
import { checkScoreDump, SCORE_DUMP_OPTION, VALIDATORS_OPTION } from "../score-options.ts";

export default defineCommand({
  summary: publishOperation.summary,
  example: ["surety publish --html -o report", "surety publish -n Pump --figures", "surety publish --plain"],
  options: {
    name: { value: "NAME", alias: "n", default: PUBLISH_DEFAULTS.name, describe: "What the report is about" },
    "output-dir": { value: "DIR", alias: "o", default: PUBLISH_DEFAULTS.folder, describe: "The folder to write to" },
    html: { type: "boolean", describe: "Write a site that opens from disk" },
    "single-file": { type: "boolean", describe: "Write that site as one file" },
    plain: { type: "boolean", describe: "Write markdown for GitHub, GitLab and Sphinx, not MkDocs" },
    "all-bodies": { type: "boolean", alias: "a", describe: "Include the text of non-normative items in markdown" },
    "normative-bodies": { type: "boolean", hidden: true, describe: "Leave that text out, which is the default" },
    figures: { type: "boolean", alias: "f", describe: "Show each item's scores over time" },
    sensitivity: { type: "boolean", describe: "Show how much each item moves the top claims" },
    validate: VALIDATE_OPTION,
    validators: { ...VALIDATORS_OPTION, describe: "Which to run for past commits, as in history" },
    dump: SCORE_DUMP_OPTION,
    format: FORMAT_OPTION,
  },
  async run({ options, workspace, out }) {
    const { name, validate, sensitivity, plain, figures, "output-dir": folder, "single-file": singleFile } = options;
    const html = options.html || singleFile;
    const allBodies = options["all-bodies"];
    if (html && plain) badUsage("--plain is a form of markdown, not of HTML", "publish once for each form");
    if (allBodies && options["normative-bodies"])
      badUsage("--all-bodies and --normative-bodies contradict each other", "leave one out");
    if (folder === "") badUsage("--output-dir is empty", "name a folder");
    const { validators, dump } = options;
    if (!validate && validators === "all")
      badUsage("--no-validate and --validators all contradict each other", "leave one out");
    checkScoreDump(dump);
    const form = singleFile ? "single-file" : html ? "html" : plain ? "plain" : "markdown";
    const input = { name, folder, form, allBodies, figures, sensitivity, validate, validators, dump } as const;
    const { output } = await perform(publishOperation, workspace, input);
    const code = reportProblems(workspace, output.problems);
    const { written, unchanged, removed } = output;
    const counts = `${written.length} written, ${unchanged.length} unchanged, ${removed.length} removed`;
    if (options.format === "json") out.json(output);
    else out.line(`Published to ${folder}: ${counts}`);
    return code;
  },
});
