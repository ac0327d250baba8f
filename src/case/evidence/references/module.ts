import { isAscii } from "node:buffer";
import { citedExcerpt, excerptContent, legibleExcerpt } from "../../../core/artifact/excerpt.ts";
import { excerptMarkdown } from "../../../core/artifact/markdown.ts";
import { marksOf, markWarning, type Mark } from "../../../core/artifact/marks.ts";
import { quickExcerpt, quickOutline, type Outline } from "../../../core/artifact/quick-excerpt.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { withModuleBytes } from "../modules/pinned.ts";
import type { EvidenceContext, ReferenceType } from "../types.ts";
import { moduleArtifact, readModuleName, readRoots } from "./upstream.ts";

/** As an `artifact` reference, and with the same hash, to the artifact that a module has now. */
export const moduleReference: ReferenceType = async ({ reference }, context) => {
  const name = readModuleName(reference.name);
  const roots = readRoots(reference.roots, "a module reference");
  const inFull = async () => {
    const artifact = await moduleArtifact(name, context);
    return [artifact, citedExcerpt(artifact, roots, name)] as const;
  };
  const content = async (): Promise<string> => excerptContent((await inFull())[1]);
  const hash = async (): Promise<string> => (await quickHash(name, roots, context)) ?? sha256(await content());
  return {
    type: "module",
    sha: await context.once(`module hash ${JSON.stringify([name, roots])}`, hash),
    origin: `${roots.join(", ")} in the module ${name}`,
    content: async () => Buffer.from(await content()),
    legible: async () => legibleExcerpt((await inFull())[1]),
    markdown: async () => excerptMarkdown(...(await inFull())),
  };
};

/** The bytes were checked in full before the lock took their hash, or were exported in this run. */
async function quickHash(
  name: string,
  roots: readonly string[],
  context: EvidenceContext,
): Promise<string | undefined> {
  const digest = (outline: Outline | undefined): { marks?: readonly Mark[]; sha?: string } => {
    const content = outline && quickExcerpt(outline, roots);
    return { ...(outline && { marks: outline.marks }), ...(content && { sha: sha256(content) }) };
  };
  const uses = context.once(`module uses ${name}`, () => ({ count: 0 }));
  if (uses.count++ > 0) {
    const kept = context.once(`module outline ${name}`, () => withModuleBytes(name, context, quickOutlineIfAscii));
    return digest(await kept).sha;
  }
  // Most modules are cited once, and keeping their outlines would only load the garbage collector.
  const { marks, sha } = await withModuleBytes(name, context, (bytes) => digest(quickOutlineIfAscii(bytes)));
  for (const mark of marks ?? marksOf(await moduleArtifact(name, context)))
    context.runtime.log.report(markWarning(mark, `the module ${name}`));
  return sha;
}

function quickOutlineIfAscii({ buffer, byteOffset, length }: Uint8Array): Outline | undefined {
  const bytes = Buffer.from(buffer, byteOffset, length);
  return isAscii(bytes) ? quickOutline(bytes.toString("latin1")) : undefined;
}
