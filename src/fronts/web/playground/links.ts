// Share links. The text is in the fragment, which a browser sends to no server.
import lz from "lz-string";
import { toLf } from "../../../core/syntax/text.ts";
import { EXAMPLES } from "../../../notations/argumentation/examples.ts";

export const LONGEST_LINK = 8192;
/** A short link can unpack to far more than anyone typed. */
const LONGEST_TEXT = 1_000_000;

export type Linked = { readonly text: string } | { readonly fault: string };

/** Made from the origin alone, so that it holds neither the token nor a file's path. */
export function linkTo(text: string, origin: string): string {
  const example = EXAMPLES.find(({ yaml }) => yaml === text);
  return `${origin}/playground#${example ? `example=${example.key}` : `yaml=${lz.compressToEncodedURIComponent(text)}`}`;
}

/** Undefined if the fragment is no share link. */
export function readLink(fragment: string): Linked | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  // The encoding uses "+", which a query reads as a space.
  const packed = fields.get("yaml")?.replaceAll(" ", "+");
  if (packed !== undefined) {
    const text = unpack(packed);
    if (text !== undefined) return { text: toLf(text) };
    return { fault: "This link is damaged, perhaps cut short. Ask for it again, or for the file." };
  }
  const key = fields.get("example");
  if (key === null) return undefined;
  const example = EXAMPLES.find((one) => one.key === key);
  return example ? { text: example.yaml } : { fault: `There is no example "${key}". Choose one under Examples.` };
}

function unpack(packed: string): string | undefined {
  if (packed.length > LONGEST_LINK) return undefined;
  try {
    const text = lz.decompressFromEncodedURIComponent(packed) as string | null;
    // The encoding has no checksum, but most damage gives a text that packs differently.
    const sound = text !== null && text.length <= LONGEST_TEXT && lz.compressToEncodedURIComponent(text) === packed;
    return sound ? text : undefined;
  } catch {
    return undefined;
  }
}
