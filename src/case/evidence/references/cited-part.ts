import { fail } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Reference } from "../../../core/model/item.ts";
import type { ResolvedReference } from "../types.ts";

const MOST_LISTED = 8;

/** A part of a file. Its hash is that of `text`, which is also what reviewers see. */
export function citedPart(type: string, origin: string, text: string, language: string): ResolvedReference {
  return {
    type,
    sha: sha256(text),
    origin,
    content: () => Promise.resolve(Buffer.from(text)),
    markdown: async () => (await import("../file-markdown.ts")).fenced(text.trimEnd(), language),
  };
}

/** `expected` completes "set KEY to". */
export function refuseKey(reference: Reference, key: string, expected: string): never {
  const fault = reference[key] == null ? "is missing" : "is not valid";
  fail("bad-reference", `"${key}" of a ${reference.type} reference ${fault}`, `set ${key} to ${expected}`);
}

export function listOf(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? `, and ${names.length - MOST_LISTED} more` : "";
  return names.slice(0, MOST_LISTED).join(", ") + more;
}

export const quoted = (text: string): string => JSON.stringify(text);
