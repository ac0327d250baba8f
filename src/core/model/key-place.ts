import type { Place } from "./diagnostic.ts";
import type { Item } from "./item.ts";

/** The line of the first of these top-level keys, which must be plain words. */
export function placeOfKey({ path, frontmatter, frontmatterLine }: Item, ...keys: string[]): Place {
  const index = frontmatter.search(new RegExp(`^["']?(?:${keys.join("|")})["']? *:`, "m"));
  return { file: path, line: index < 0 ? 1 : frontmatterLine + frontmatter.slice(0, index).split("\n").length - 1 };
}
