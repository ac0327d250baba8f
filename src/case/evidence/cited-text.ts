import { constants } from "node:buffer";
import { fail } from "../../core/model/diagnostic.ts";
import { decodeText, toLf } from "../../core/syntax/text.ts";
import type { EvidenceContext } from "./types.ts";

/** A file's text with LF line ends and no byte-order mark, read once a run. `path` is relative to the root. */
export function citedText(path: string, context: EvidenceContext): string {
  return context.once(`cited-text ${path}`, () => {
    if (context.source.size(path) > constants.MAX_STRING_LENGTH) {
      fail("limit", `${path} is too large to read as text`, "cite it whole, with a file reference");
    }
    return toLf(decodeText(context.source.read(path), path));
  });
}
