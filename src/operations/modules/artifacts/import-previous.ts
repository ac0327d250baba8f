import type { Project } from "../../../case/project/project.ts";
import type { Artifact } from "../../../core/artifact/artifact.ts";
import { readArtifact } from "../../../core/artifact/read.ts";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import { Revisions } from "../../../system/git/revisions.ts";

/** The release that `bytes` replaced: the file as last committed, if that is another, readable artifact. */
export async function committedArtifact(
  { source: { root }, settings: { limits } }: Project,
  file: string,
  bytes: Uint8Array,
): Promise<Artifact | undefined> {
  try {
    const head = await new Revisions(root).open("HEAD");
    try {
      const committed = head.read(file, limits.artifact_bytes);
      return committed.equals(bytes) ? undefined : await readArtifact(committed, file, limits);
    } finally {
      head.close();
    }
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}
