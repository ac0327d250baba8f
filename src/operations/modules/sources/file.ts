import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { withPlainLineEnds } from "../../../case/evidence/remote/fields.ts";
import type { EvidenceContext } from "../../../case/evidence/types.ts";
import { checkArtifactSize } from "../../../core/artifact/read.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { failOnFile } from "../../../system/files/file-errors.ts";

/** It may be outside the project, since the settings name it. Line ends are a checkout's, and no part of a release. */
export function readModuleFile(file: string, { source, settings }: EvidenceContext): Uint8Array {
  const path = resolve(source.root, file);
  const nextStep = `name an artifact file, or a folder with ${GRAPH_FILES.main}, from the project's root`;
  if (!existsSync(path)) fail("remote-unreachable", `there is no file or folder ${file}`, nextStep);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) fail("bad-module", `${file} is neither a file nor a folder with a graph`, nextStep);
    checkArtifactSize(stats.size, file, settings.limits);
    return withPlainLineEnds(readFileSync(path));
  } catch (error) {
    failOnFile("read", file, error);
  }
}
