import * as v from "valibot";
import { fail } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { compareText } from "../../../core/model/name.ts";
import { toLf } from "../../../core/syntax/text.ts";

const VERSION = 1;

export const manifestSchema = v.object({
  version: v.literal(VERSION),
  pages: v.array(v.object({ path: v.string(), form: v.picklist(["markdown", "html"]), sha: v.string() })),
});

export type ManifestEntry = v.InferOutput<typeof manifestSchema>["pages"][number];

/** Git may convert the line ends of a committed page. */
export function pageHash(content: string): string {
  return sha256(toLf(content));
}

/** Undefined if it is damaged, as by a merge conflict. */
export function readManifest(text: string, file: string): ManifestEntry[] | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text.trim());
  } catch {
    return undefined;
  }
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), data))
    fail("newer-format", `${file} was written by a newer Surety`, "upgrade Surety, or publish to another folder");
  return v.is(manifestSchema, data) ? data.pages : undefined;
}

export function manifestText(pages: readonly ManifestEntry[]): string {
  const lines = pages.toSorted((a, b) => compareText(a.path, b.path)).map((page) => `\n  ${JSON.stringify(page)}`);
  return `{"version": ${VERSION}, "pages": [${lines.join(",")}\n]}\n`;
}
