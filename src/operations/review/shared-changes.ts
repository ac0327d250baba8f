import { append } from "../../core/model/order.ts";
import { remembered } from "../../core/model/remembered.ts";
import type { Change, PendingItem } from "./schema.ts";

/** A change to cited content that several items show alike. */
export interface SharedChange {
  readonly change: Change;
  /** The items that have nothing else to review. Only these may be accepted together. */
  readonly sole: readonly PendingItem[];
  readonly others: readonly PendingItem[];
}

/** What may be set in an item that is accepted with others. Any other key is something more to look at. */
const PLAIN_KEYS = new Set([
  "name",
  "path",
  "reviewed",
  "hash",
  "reviewer",
  "gap",
  "statement",
  "experts",
  "changes",
  "terms_reviewer",
]);

export function sharedChanges(items: readonly PendingItem[]): {
  groups: SharedChange[];
  isShared: (change: Change) => boolean;
} {
  const keys = new Map<Change, string>();
  const keyOf = (change: Change): string => remembered(keys, change, () => JSON.stringify(change));
  const isOfContent = ({ part, kind }: Change): boolean => part === "reference" && kind === "changed";
  const citing = new Map<string, { change: Change; item: PendingItem }[]>();
  for (const item of items) {
    const own = new Map(item.changes.filter(isOfContent).map((change) => [keyOf(change), change]));
    for (const [key, change] of own) append(citing, key, { change, item });
  }
  const groups = [...citing.values()].flatMap((entries) => {
    const [first] = entries;
    if (!first || entries.length < 2) return [];
    const all = entries.map(({ item }) => item);
    return { change: first.change, sole: all.filter(hasOneChange), others: all.filter((item) => !hasOneChange(item)) };
  });
  return { groups, isShared: (change) => isOfContent(change) && (citing.get(keyOf(change))?.length ?? 0) > 1 };
}

function hasOneChange(item: PendingItem): boolean {
  const isPlain = Object.entries<unknown>(item).every(([key, value]) => value === undefined || PLAIN_KEYS.has(key));
  return isPlain && item.hash !== null && item.gap === null && item.changes.length === 1;
}
