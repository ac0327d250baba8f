// What the `artifact` and `module` references and the `upstream` validator share.
import type { Artifact } from "../../../core/artifact/artifact.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { moduleArtifactBytes } from "../modules/pinned.ts";
import type { EvidenceContext } from "../types.ts";

/** With no roots a reference would cover nothing, and no change could void its review. */
export function readRoots(roots: unknown, subject: string): string[] {
  if (Array.isArray(roots) && roots.length > 0 && roots.every((root) => typeof root === "string")) return roots;
  const message = `"roots" of ${subject} ${roots === undefined ? "is missing" : "is not valid"}`;
  fail("bad-reference", message, "set roots to a list of the items to cite, such as [LIB-SAFE]");
}

export function readModuleName(name: unknown): string {
  if (typeof name === "string") return name;
  const message = `"name" of a module reference ${name === undefined ? "is missing" : "is not text"}`;
  fail("bad-reference", message, "set name to a namespace from: surety module list");
}

/** Loaded late for its valibot schemas: a module reference is mostly hashed without them. */
const artifactReader = () => import("../../../core/artifact/read.ts");

/** Read and checked in full, once a run. */
export function moduleArtifact(namespace: string, context: EvidenceContext): Promise<Artifact> {
  return context.once(`module artifact ${namespace}`, async () => {
    const { readArtifact } = await artifactReader();
    const bytes = await moduleArtifactBytes(namespace, context);
    return readArtifact(bytes, namespace, context.settings.limits, (note) => context.runtime.log.report(note));
  });
}

/** Read and checked in full, once a run. */
export function fileArtifact(path: string, context: EvidenceContext): Promise<Artifact> {
  const { source, settings, runtime } = context;
  return context.once(`artifact ${path}`, async () => {
    const { checkArtifactSize, readArtifact } = await artifactReader();
    checkArtifactSize(source.size(path), path, settings.limits);
    return readArtifact(source.read(path), path, settings.limits, (note) => runtime.log.report(note));
  });
}
