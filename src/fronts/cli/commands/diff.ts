import { statSync } from "node:fs";
import { resolve } from "node:path";
import { diffOperation } from "../../../operations/diff/diff.ts";
import { diffArtifactsOperation, type ArtifactDiff } from "../../../operations/diff/diff-artifacts.ts";
import { code, diffMarkdown, sectionBlocks } from "../../../operations/diff/markdown.ts";
import { diffLines, plain, sectionLines } from "../../../operations/diff/sections.ts";
import { artifactSections } from "../../../operations/modules/sections.ts";
import { perform } from "../../../operations/operation.ts";
import { badUsage, defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../command.ts";
import { VALIDATORS_OPTION } from "../score-options.ts";
import { printable, type Output } from "../terminal.ts";

export default defineCommand({
  summary: diffOperation.summary,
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
    validators: { ...VALIDATORS_OPTION, describe: "Which to run; quick runs them if all read committed reports" },
    format: { ...FORMAT_OPTION, choices: ["text", "json", "markdown"] },
  },
  async run({ args, options, workspace, out }) {
    const isFile = (word: string): boolean =>
      statSync(resolve(workspace.root, word), { throwIfNoEntry: false })?.isFile() ?? false;
    const words = [args.from, args.to ?? ""];
    const { from, to } = args;
    const { format, validators } = options;
    if (words.every(isFile) || words.some((word) => /\.json$/i.test(word))) {
      if (to === undefined) badUsage("an artifact is compared with another", "name two: surety diff OLD.json NEW.json");
      const { output } = await perform(diffArtifactsOperation, workspace, { from, to });
      if (format === "json") out.json(output);
      else printArtifactDiff(output, format, out);
      return EXIT.ok;
    }
    const { output } = await perform(diffOperation, workspace, { from, to, validators });
    if (format === "json") out.json(output);
    else if (format === "markdown") out.raw(printable(diffMarkdown(output)));
    else for (const line of diffLines(output)) out.line(line);
    return reportProblems(workspace, output.problems);
  },
});

function printArtifactDiff(diff: ArtifactDiff, format: "text" | "markdown", out: Output): void {
  const quote = format === "markdown" ? code : plain;
  const sections = artifactSections(diff, quote);
  const notes = [
    ...(sections.length === 0 ? ["No change to needs, claims or scores."] : []),
    ...[diff.from, diff.to]
      .filter(({ validated }) => validated === false)
      .map(({ file }) => `${quote(file)} was exported without validators, so its scores are provisional.`),
  ];
  if (format === "text") for (const line of sectionLines(sections, notes)) out.line(line);
  else {
    const head = ["## Changes to the artifact", `From ${code(diff.from.file)} to ${code(diff.to.file)}.`];
    out.raw(printable(`${[...head, ...notes, ...sectionBlocks(sections)].join("\n\n")}\n`));
  }
}
