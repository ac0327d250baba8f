import type { Item } from "./item.ts";
import { append } from "./order.ts";

/** From the earlier name to the later. */
export type Renames = ReadonlyMap<string, string>;

type Named = Pick<Item, "name" | "text" | "frontmatter">;

const NAME = /[\p{L}\p{N}_]+(?:[-.][\p{L}\p{N}_]+)*?(?=\.md\b|[-.]?(?![-.\p{L}\p{N}_]))/gu;
/** Each round tells apart items that differ only in which renamed item they mention. */
const MOST_ROUNDS = 4;

/**
 * An item that went and one that came are the same, renamed, if they alone have that statement. The names of all the
 * items that went or came are left out of the comparison, since a rename rewrites each mention of them.
 * With `twins`, items that share a statement, or have none, are then paired in their order.
 */
export function detectRenames(gone: readonly Named[], come: readonly Named[], { twins = false } = {}): Renames {
  const renames = new Map<string, string>();
  if (gone.length === 0 || come.length === 0) return renames;
  const masks = new Map([...gone, ...come].map(({ name }) => [name, "\0"]));
  for (let round = 0, known = -1; round < MOST_ROUNDS && renames.size > known; round++) {
    known = renames.size;
    // Items with one statement may still differ in their keys.
    for (const withKeys of [true, false]) {
      const masked = replacerOf(masks);
      const unpaired = (items: readonly Named[]): Map<string, Named | undefined> =>
        uniqueBy(
          items.filter(({ name, text }) => masks.get(name) === "\0" && text.trim() !== ""),
          ({ text, frontmatter }) => masked(withKeys ? `${text}\n${frontmatter}` : text),
        );
      const earlier = unpaired(gone);
      for (const [key, item] of unpaired(come)) {
        const origin = earlier.get(key);
        if (!item || !origin) continue;
        renames.set(origin.name, item.name);
        masks.set(origin.name, item.name).set(item.name, item.name);
      }
    }
  }
  const masked = replacerOf(masks);
  const left = (items: readonly Named[]): Named[] => items.filter(({ name }) => twins && masks.get(name) === "\0");
  const waiting = new Map<string, string[]>();
  for (const { name, text } of left(gone).reverse()) append(waiting, masked(text), name);
  for (const { name, text } of left(come)) {
    const origin = waiting.get(masked(text))?.pop();
    if (origin !== undefined) renames.set(origin, name);
  }
  return renames;
}

/** Gives a text with each of these names replaced, where it is not part of a longer one. */
export function replacerOf(names: ReadonlyMap<string, string>): (text: string) => string {
  if (names.size === 0) return (text) => text;
  // Such as a name with a space, which is no single word.
  const odd = [...names].filter(([name]) => name.match(NAME)?.[0] !== name).sort(([a], [b]) => b.length - a.length);
  return (text) =>
    odd
      .reduce((replaced, [from, to]) => replaced.replaceAll(from, () => to), text)
      .replace(NAME, (word) => names.get(word) ?? word);
}

/** A key that several items share leads to none. */
function uniqueBy(items: readonly Named[], keyOf: (item: Named) => string): Map<string, Named | undefined> {
  const found = new Map<string, Named | undefined>();
  for (const item of items) {
    const key = keyOf(item);
    found.set(key, found.has(key) ? undefined : item);
  }
  return found;
}
