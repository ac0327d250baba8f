import type { Item } from "../../core/model/item.ts";
import { detectRenames, replacerOf, type Renames } from "../../core/model/renames.ts";
import type { Case } from "../case.ts";

export interface Pairing {
  /** The items that both versions have, in the later one's order. */
  readonly pairs: readonly (readonly [before: Item, after: Item])[];
  readonly added: readonly Item[];
  readonly removed: readonly Item[];
  readonly renames: Renames;
  /** An earlier name as it is now. */
  readonly renamed: (name: string) => string;
  /** Whether the text is the same, but for the names of renamed items. */
  readonly sameText: (old: Item, item: Item) => boolean;
  /** Whether all that a review covers is the same, but for those names. */
  readonly sameContent: (old: Item, item: Item) => boolean;
}

/** Matches the items of two versions of a case. */
export function pairItems(before: Case, after: Case): Pairing {
  const gone = [...before.items.values()].filter(({ name }) => !after.items.has(name));
  const come = [...after.items.values()].filter(({ name }) => !before.items.has(name));
  const found = detectRenames(gone, come);
  const origins = new Map(Array.from(found, ([from, to]) => [to, from]));
  const pairs: [Item, Item][] = [];
  for (const item of after.items.values()) {
    const origin = before.items.get(origins.get(item.name) ?? item.name);
    if (origin) pairs.push([origin, item]);
  }
  const withNewNames = replacerOf(found);
  const sameText = (old: Item, item: Item): boolean =>
    old.text === item.text || withNewNames(old.text) === withNewNames(item.text);
  return {
    pairs,
    added: come.filter(({ name }) => !origins.has(name)),
    removed: gone.filter(({ name }) => !found.has(name)),
    renames: new Map(pairs.flatMap(([old, { name }]) => (old.name === name ? [] : [[old.name, name]]))),
    renamed: (name) => found.get(name) ?? name,
    sameText,
    sameContent(old, item) {
      const hashes = before.reviews.hashesOf(old.name);
      if (after.reviews.hashesOf(item.name).some((hash) => hashes.includes(hash))) return true;
      return sameText(old, item) && old.normative === item.normative && cited(before, old) === cited(after, item);
    },
  };
}

function cited(open: Case, { name, references }: Item): string {
  const hashes = open.references.get(name)?.map(({ sha }) => sha);
  return hashes?.join() ?? "?".repeat(references.length);
}
