import * as v from "valibot";
import { WORKSPACE_ONLY } from "../../case/open.ts";
import { readSettings } from "../../case/project/settings.ts";
import type { Artifact } from "../../core/artifact/artifact.ts";
import { compareArtifacts } from "../../core/artifact/compare.ts";
import { readArtifact } from "../../core/artifact/read.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import { projectPath } from "../../system/files/paths.ts";
import { readArtifactFile } from "../modules/artifacts/import.ts";
import { artifactChangesEntries } from "../modules/schema.ts";
import { defineOperation } from "../operation.ts";
import { text, version } from "../schema-parts.ts";

const output = v.object({ version, ...artifactChangesEntries });

export type ArtifactDiff = v.InferOutput<typeof output>;

export const diffArtifactsOperation = defineOperation({
  summary: "Show how the needs, claims and scores of two artifacts differ",
  input: v.object({ from: text, to: text }),
  output,
  policy: () => WORKSPACE_ONLY,
  async run({ workspace: { root }, runtime: { log } }, { from, to }) {
    const settings = await readSettings(openWorkTree(root));
    const read = async (path: string): Promise<[Artifact, ArtifactDiff["from"]]> => {
      const file = projectPath(root, path);
      const { bytes } = readArtifactFile({ source: { root }, settings }, file);
      const artifact = await readArtifact(bytes, file, settings.limits, (note) => log.report(note));
      const { project, tag, commit, validated } = artifact.metadata;
      return [artifact, { file, project, tag, commit, validated }];
    };
    const [[before, earlier], [after, later]] = [await read(from), await read(to)];
    return { version: 1, from: earlier, to: later, ...compareArtifacts(before, after) };
  },
});
