import { fail } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import type { Inherited } from "../../../core/score/types.ts";
import { projectPath } from "../../../system/files/paths.ts";
import type { FileDigest, Source } from "../../../system/files/source.ts";
import { fileMarkdown, largeFileMarkdown } from "../file-markdown.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../types.ts";

/** A whole file of the project, byte for byte. */
export class CitedFile implements ResolvedReference {
  readonly type = "file";
  readonly sha: string;
  readonly origin: string;
  readonly hasCarriageReturn: boolean;
  readonly inherited: Inherited | undefined;
  readonly #source: Source;

  constructor(source: Source, path: string, digest: FileDigest, inherited?: Inherited) {
    this.inherited = inherited;
    this.#source = source;
    this.origin = path;
    this.sha = digest.sha;
    this.hasCarriageReturn = digest.hasCarriageReturn;
  }

  content(): Promise<Uint8Array> {
    return Promise.resolve().then(() => this.#source.read(this.origin));
  }

  async markdown(): Promise<string> {
    return (
      largeFileMarkdown(this.origin, this.#source.size(this.origin)) ?? fileMarkdown(this.origin, await this.content())
    );
  }
}

export function fileReference({ reference }: Citation, context: EvidenceContext): CitedFile {
  const { source } = context;
  const path = citedPath(reference, source);
  const files = context.once("cited-files", () => new Map<string, CitedFile>());
  let file = files.get(path);
  if (!file) files.set(path, (file = new CitedFile(source, path, source.digest(path))));
  return file;
}

/** A reference's `path`, relative to the root. */
export function citedPath({ type, path }: Reference, source: Source): string {
  if (typeof path !== "string" || path === "") {
    const nextStep = "set path to the file's path from the project's root, in quotes if it looks like a number";
    fail("bad-reference", `"path" of a ${type} reference ${path == null ? "is missing" : "is not a path"}`, nextStep);
  }
  return projectPath(source.root, path);
}
