import { posix } from "node:path";
import { diagnosticsOf } from "../../core/model/diagnostic.ts";
import type { Source } from "../../system/files/source.ts";

/** Lies in each folder that `publish` wrote. */
export const MANIFEST_FILE = ".surety-pages.json";
/** The last line of every page holds this, so that a manifest alone cannot pass a file off as one. */
export const PAGE_MARK = "Written by surety publish";

export function hasPageMark(content: string): boolean {
  return new RegExp(`\\n(?:<!--|/\\*) ${PAGE_MARK} (?:-->|\\*/)\\s*$`).test(content.slice(-100));
}

/** Whether this is a page of a report. A page named for the prefix A-B would pass for the item A-B. */
export function isPublished(source: Source, manifests: readonly string[], path: string): boolean {
  if (!manifests.some((manifest) => posix.dirname(manifest) === "." || path.startsWith(`${posix.dirname(manifest)}/`)))
    return false;
  try {
    return hasPageMark(source.read(path).toString());
  } catch (error) {
    diagnosticsOf(error);
    return false;
  }
}
