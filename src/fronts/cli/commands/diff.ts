import { statSync } from "node:fs";
import { resolve } from "node:path";
import { readCase } from "../../../case/open.ts";
import { diffCase, diffPolicy } from "../../../operations/diff/diff.ts";
import { diffMarkdown } from "../../../operations/diff/markdown.ts";
import { rangeOf } from "../../../operations/diff/range.ts";
import { diffLines } from "../../../operations/diff/text.ts";
import { defineCommand, FORMAT_OPTION } from "../command.ts";
import { reportProblems } from "../problems.ts";

export default defineCommand({
  summary: "Show what a change does to the case",
  example: [
    "surety diff v1.json v2.json",
    "surety diff HEAD",
    "surety diff v1.0 v1.1",
    "surety diff origin/main...HEAD --format markdown",
  ],
  args: {
    from: { describe: "A branch, tag or commit; or A...B, for what B has changed since it left A; or an artifact" },
    to: { describe: "The later revision or artifact; the work tree by default", optional: true },
  },
  options: {
    validators: {
      type: "string",
      choices: ["quick", "all", "none"],
      default: "quick",
      describe: "Which to run; quick runs them if all read committed reports",
    },
    format: { ...FORMAT_OPTION, choices: ["text", "json", "markdown"] },
  },
  async run({ args, options, workspace, out }) {
    const isFile = (word: string): boolean =>
      statSync(resolve(workspace.root, word), { throwIfNoEntry: false })?.isFile() ?? false;
    const words = [args.from, args.to ?? ""];
    if (words.every(isFile) || words.some((word) => /\.json$/i.test(word))) {
      const { diffArtifacts } = await import("../diff-artifacts.ts");
      return diffArtifacts(workspace, args, options.format, out);
    }
    const { from, to } = await rangeOf(workspace.root, args.from, args.to);
    const diff = await readCase(workspace, (open) => diffCase(open, from, options.validators), diffPolicy(to));
    if (options.format === "json") out.json(diff);
    else if (options.format === "markdown") out.raw(diffMarkdown(diff));
    else for (const line of diffLines(diff)) out.line(line);
    return reportProblems(workspace, diff.problems);
  },
});
