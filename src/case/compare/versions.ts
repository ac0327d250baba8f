import { diagnosticsOf } from "../../core/model/diagnostic.ts";
import { itemHash, sha256 } from "../../core/model/hash.ts";
import type { Item } from "../../core/model/item.ts";
import { remembered } from "../../core/model/remembered.ts";
import { decodeText } from "../../core/syntax/text.ts";
import type { Source } from "../../system/files/source.ts";
import type { Case } from "../case.ts";
import { CitedFile } from "../evidence/references/file.ts";
import type { ResolvedReference } from "../evidence/types.ts";

export const MOST_SHOWN_BYTES = 4 * 2 ** 20;

export function versionOf(item: Item, references: readonly Cited[]): ItemVersion {
  const hashes = references.map(({ sha }) => sha);
  return { item, references, hash: itemHash(item, hashes) };
}

/** The item as it is now. Undefined if one of its references cannot be resolved. */
export function presentVersion({ project, items, references: resolved }: Case, name: string): ItemVersion | undefined {
  const item = items.get(name);
  const references = item?.references.length === 0 ? [] : resolved.get(name);
  if (!item || !references) return undefined;
  const cited = references.map((reference) => citedFrom(reference, project.source));
  return versionOf(item, cited);
}

const citedByReference = new WeakMap<ResolvedReference, Cited>();

/** Items that cite one file share one copy of its content. */
export function citedFrom(reference: ResolvedReference, source: Source): Cited {
  return remembered(citedByReference, reference, () => citedAnew(reference, source));
}

function citedAnew(reference: ResolvedReference, source: Source): Cited {
  const { type, origin, sha } = reference;
  async function read(): Promise<Content> {
    try {
      if (reference.legible) return Buffer.from(await reference.legible());
      if (!(reference instanceof CitedFile)) return await reference.content();
      const size = source.size(origin);
      if (size > MOST_SHOWN_BYTES) return { omitted: `too large to show: ${size} bytes` };
      // A file is read again to be shown, and may have been saved since it was hashed.
      const bytes = await reference.content();
      if (sha256(bytes) === sha) return bytes;
      const committed = withLineEnds(bytes, "\n");
      return sha256(committed) === sha ? committed : { omitted: "it has changed since it was hashed" };
    } catch (error) {
      return { omitted: diagnosticsOf(error)[0]?.message ?? "it cannot be read" };
    }
  }
  let content: Promise<Content> | undefined;
  return { type, origin, sha, content: () => (content ??= read()) };
}

const converted = { "\n": new WeakMap<Cited, Cited>(), "\r\n": new WeakMap<Cited, Cited>() };

/** A cited file as a checkout with these line ends has it. */
export async function convertedTo(end: "\n" | "\r\n", cited: Cited): Promise<Cited> {
  const content = cited.type === "file" ? await cited.content() : undefined;
  if (!(content instanceof Uint8Array) || content.includes(0)) return cited;
  return remembered(converted[end], cited, () => {
    const sha = sha256(withLineEnds(content, end));
    // Most are wanted only for their hash.
    return sha === cited.sha ? cited : { ...cited, sha, content: () => Promise.resolve(withLineEnds(content, end)) };
  });
}

/** Undefined for what is binary, too large or not to hand. */
export function textOf(content: Content): string | undefined {
  if (!(content instanceof Uint8Array) || content.length > MOST_SHOWN_BYTES) return undefined;
  try {
    const text = decodeText(content, "");
    return text.includes("\0") ? undefined : text;
  } catch {
    // One character a byte, so that no two contents read alike.
    return content.includes(0) ? undefined : Buffer.from(content).toString("latin1");
  }
}

function withLineEnds(bytes: Uint8Array, end: string): Buffer {
  return Buffer.from(Buffer.from(bytes).toString("latin1").replace(/\r?\n/g, end), "latin1");
}

/** The bytes, or why they cannot be shown. */
export type Content = Uint8Array | { readonly omitted: string };

export interface Cited {
  readonly type: string;
  readonly origin: string;
  readonly sha: string;
  content(): Promise<Content>;
}

/** An item with all that its hash covers. Its other keys, such as `score`, are not vouched for by the hash. */
export interface ItemVersion {
  readonly item: Item;
  readonly references: readonly Cited[];
  readonly hash: string;
}
