import { readSettings } from "../../case/project/read-settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import type { Artifact } from "../../core/artifact/artifact.ts";
import { compareArtifacts } from "../../core/artifact/compare.ts";
import { readArtifact } from "../../core/artifact/read.ts";
import { code, sectionBlocks } from "../../operations/diff/markdown.ts";
import { plain, sectionLines } from "../../operations/diff/text.ts";
import { readArtifactFile } from "../../operations/modules/artifacts/import.ts";
import { artifactSections } from "../../operations/modules/sections.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import { projectPath } from "../../system/files/paths.ts";
import { EXIT, type ExitCode } from "./command.ts";
import type { Output } from "./terminal.ts";
import { badUsage } from "./usage.ts";

/** It needs no graph, so it works in any folder. */
export async function diffArtifacts(
  { root, runtime }: Workspace,
  { from, to }: { from: string; to: string | undefined },
  format: "text" | "json" | "markdown",
  out: Output,
): Promise<ExitCode> {
  if (to === undefined) badUsage("an artifact is compared with another", "name two: surety diff OLD.json NEW.json");
  const settings = await readSettings(openWorkTree(root));
  const read = async (word: string): Promise<{ file: string; artifact: Artifact }> => {
    const file = projectPath(root, word);
    const { bytes } = readArtifactFile({ source: { root }, settings }, file);
    return { file, artifact: await readArtifact(bytes, file, settings.limits, (note) => runtime.log.report(note)) };
  };
  const [before, after] = [await read(from), await read(to)];
  const changes = compareArtifacts(before.artifact, after.artifact);
  if (format === "json") {
    const [old, now] = [before, after].map(({ file, artifact: { metadata } }) => {
      return {
        file,
        project: metadata.project,
        tag: metadata.tag,
        commit: metadata.commit,
        validated: metadata.validated,
      };
    });
    out.json({ version: 1, from: old, to: now, ...changes });
    return EXIT.ok;
  }
  const quote = format === "markdown" ? code : plain;
  const sections = artifactSections(changes, quote);
  const notes = [
    ...(sections.length === 0 ? ["No change to needs, claims or scores."] : []),
    ...[before, after]
      .filter(({ artifact }) => artifact.metadata.validated === false)
      .map(({ file }) => `${quote(file)} was exported without validators, so its scores are provisional.`),
  ];
  if (format === "text") for (const line of sectionLines(sections, notes)) out.line(line);
  else {
    const head = ["## Changes to the artifact", `From ${code(before.file)} to ${code(after.file)}.`];
    out.raw(`${[...head, ...notes, ...sectionBlocks(sections)].join("\n\n")}\n`);
  }
  return EXIT.ok;
}
