import { citedExcerpt, excerptContent, legibleExcerpt } from "../../../core/artifact/excerpt.ts";
import { excerptMarkdown } from "../../../core/artifact/markdown.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { ReferenceType } from "../types.ts";
import { citedPath } from "./file.ts";
import { fileArtifact, readRoots } from "./upstream.ts";

/** Some items of an exported case, and all below them. */
export const artifactReference: ReferenceType = async ({ reference }, context) => {
  const path = citedPath(reference, context.source);
  const roots = readRoots(reference.roots, "an artifact reference");
  const artifact = await fileArtifact(path, context);
  const excerpt = citedExcerpt(artifact, roots, path);
  const content = Buffer.from(excerptContent(excerpt));
  return {
    type: "artifact",
    sha: sha256(content),
    origin: `${roots.join(", ")} in ${path}`,
    content: () => Promise.resolve(content),
    legible: () => Promise.resolve(legibleExcerpt(excerpt)),
    markdown: () => Promise.resolve(excerptMarkdown(artifact, excerpt)),
  };
};
