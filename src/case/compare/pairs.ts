import type { Item } from "../../core/model/item.ts";
import type { Assessment } from "../assess.ts";
import type { Project } from "../project/project.ts";

/** One version of a case, with all of its items assessed. */
export interface Side {
  readonly project: Pick<Project, "graph" | "graphPath" | "settings">;
  readonly assessment: Assessment;
}

export interface Pairing {
  /** The items that both versions have, in the later one's order. */
  readonly pairs: readonly (readonly [before: Item, after: Item])[];
  readonly added: readonly Item[];
  readonly removed: readonly Item[];
  /** From the earlier name to the later. */
  readonly renames: ReadonlyMap<string, string>;
}

/** An item that went and one that came are the same, renamed, if they alone have that statement. */
export function pairItems({ assessment: before }: Side, { assessment: after }: Side): Pairing {
  const gone = [...before.items.values()].filter(({ name }) => !after.items.has(name));
  const come = [...after.items.values()].filter(({ name }) => !before.items.has(name));
  const origins = new Map<Item, Item>();
  // Items with one statement may still differ in their keys.
  for (const keyOf of [(item: Item) => `${statementOf(item)}\0${item.frontmatter}`, statementOf]) {
    const taken = new Set(origins.values());
    const candidates = uniqueBy(
      gone.filter((item) => !taken.has(item)),
      keyOf,
    );
    for (const [key, item] of uniqueBy(
      come.filter((item) => !origins.has(item)),
      keyOf,
    )) {
      const origin = candidates.get(key);
      if (item && origin && item.text.trim() !== "") origins.set(item, origin);
    }
  }
  const pairs: [Item, Item][] = [];
  for (const item of after.items.values()) {
    const origin = before.items.get(item.name) ?? origins.get(item);
    if (origin) pairs.push([origin, item]);
  }
  const renames = new Map(Array.from(origins, ([item, origin]) => [origin.name, item.name]));
  return {
    pairs,
    renames,
    added: come.filter((item) => !origins.has(item)),
    removed: gone.filter(({ name }) => !renames.has(name)),
  };
}

/** Whether all that a review covers is the same, the name aside. */
export function sameContent(before: Side, old: Item, after: Side, item: Item): boolean {
  const hashes = before.assessment.reviews.hashesOf(old.name);
  if (after.assessment.reviews.hashesOf(item.name).some((hash) => hashes.includes(hash))) return true;
  const cited = ({ assessment }: Side, { name, references }: Item): string =>
    assessment.references
      .get(name)
      ?.map(({ sha }) => sha)
      .join() ?? "?".repeat(references.length);
  return (
    statementOf(old) === statementOf(item) &&
    old.normative === item.normative &&
    cited(before, old) === cited(after, item)
  );
}

const statementOf = ({ name, text }: Item): string => text.replaceAll(name, "\0");

/** A key that several items share leads to none. */
function uniqueBy(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item | undefined> {
  const found = new Map<string, Item | undefined>();
  for (const item of items) found.set(keyOf(item), found.has(keyOf(item)) ? undefined : item);
  return found;
}
