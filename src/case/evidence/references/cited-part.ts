import { constants } from "node:buffer";
import { fail } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Reference } from "../../../core/model/item.ts";
import { decodeText, toLf } from "../../../core/syntax/text.ts";
import { fenced } from "../file-markdown.ts";
import type { EvidenceContext, ResolvedReference } from "../types.ts";

/** A part of a file. Its hash is that of `text`, which is also what reviewers see. */
export function citedPart(type: string, origin: string, text: string, language: string): ResolvedReference {
  return {
    type,
    sha: sha256(text),
    origin,
    content: () => Promise.resolve(Buffer.from(text)),
    markdown: () => Promise.resolve(fenced(text.trimEnd(), language)),
  };
}

/** `expected` completes "set KEY to". */
export function refuseKey(reference: Reference, key: string, expected: string): never {
  const fault = reference[key] == null ? "is missing" : "is not valid";
  fail("bad-reference", `"${key}" of a ${reference.type} reference ${fault}`, `set ${key} to ${expected}`);
}

export function listOf(names: readonly string[], most = 8, separator = ", "): string {
  const more = names.length > most ? [`and ${names.length - most} more`] : [];
  return [...names.slice(0, most), ...more].join(separator);
}

export const quoted = (text: string): string => JSON.stringify(text);

/** A file's text with LF line ends and no byte-order mark, read once a run. `path` is relative to the root. */
export function citedText(path: string, context: EvidenceContext): string {
  return context.once(`cited-text ${path}`, () => {
    if (context.source.size(path) > constants.MAX_STRING_LENGTH) {
      fail("limit", `${path} is too large to read as text`, "cite it whole, with a file reference");
    }
    return toLf(decodeText(context.source.read(path), path));
  });
}
