import type { Graph } from "../../core/model/graph.ts";
import { append } from "../../core/model/order.ts";
import { keyOf, type Entry } from "../../core/syntax/dot/syntax.ts";

/** What a review records beside `sha`. Each was accepted for one text. */
export const BESIDE_SHA: readonly string[] = ["terms", "inputs"];
export const REVIEW_KEYS: readonly string[] = ["sha", ...BESIDE_SHA];

type Entries = ReadonlyMap<string, Entry>;

export function entriesOf({ nodes, links }: Pick<Graph, "nodes" | "links">): Map<string, Entry> {
  return new Map([...nodes, ...links].map((entry) => [keyOf(entry), entry]));
}

/** Reviews that one side voided, and that the other side may hold under new names. */
export interface Carried {
  /** The attribute that was voided. */
  readonly key: string;
  /** As the base has them. */
  readonly voided: readonly Entry[];
  /** The other side's entries that a rename could have made of them. */
  readonly heirs: readonly Entry[];
  /** Whether the heirs are all new, and no more than the voided entries that are gone there. */
  readonly isPlain: boolean;
}

/**
 * A graph file does not say what was renamed to what, and a name may be used again. But a name is part of a hash, so
 * an entry whose `sha` is as it was has not been renamed. Any other may have been.
 */
export function carriedReviews(base: Entries, voider: Entries, other: Entries): Carried[] {
  const [here, there] = [new Renamed(base, voider), new Renamed(base, other)];
  return REVIEW_KEYS.flatMap((key) => {
    const wasVoided = (id: string, entry: Entry): boolean => {
      const now = voider.get(id);
      if (now) return !now.attributes[key];
      if (other.has(id)) return false;
      // A link that was cut must not come back as reviewed either.
      if ("parent" in entry && voider.has(entry.parent) && voider.has(entry.child)) return true;
      return here.freshAt(here.placeOf(entry)).some(({ attributes }) => !attributes[key]);
    };
    const byPlace = new Map<string, Entry[]>();
    for (const [id, entry] of base) {
      if (entry.attributes[key] && there.differs(id) && wasVoided(id, entry))
        append(byPlace, there.placeOf(entry), entry);
    }
    return [...byPlace].flatMap(([place, voided]) => {
      const heirs = there.freshAt(place).filter((entry) => {
        const { attributes } = entry;
        const own = voider.get(keyOf(entry))?.attributes;
        if (!attributes[key]) return false;
        if (!own) return true;
        // The merge of attributes sees to a review that both hold, and to one that was voided under this very name.
        const isVoided = !own[key] && Boolean(base.get(keyOf(entry))?.attributes[key]);
        return !isVoided && (own.sha !== attributes.sha || own[key] !== attributes[key]);
      });
      const gone = voided.filter((entry) => !other.has(keyOf(entry)));
      const isPlain = heirs.length <= gone.length && heirs.every((entry) => !base.has(keyOf(entry)));
      return heirs.length === 0 ? [] : [{ key, voided, heirs, isPlain }];
    });
  });
}

/** What one side may have renamed. */
class Renamed {
  readonly #base: Entries;
  readonly #side: Entries;
  readonly #fresh = new Map<string, Entry[]>();

  constructor(base: Entries, side: Entries) {
    this.#base = base;
    this.#side = side;
    for (const [id, entry] of side) if (this.differs(id)) append(this.#fresh, this.placeOf(entry), entry);
  }

  differs(id: string): boolean {
    const [was, now] = [this.#base.get(id), this.#side.get(id)];
    if (!was || !now) return true;
    // An empty `sha` says nothing of the name.
    return (was.attributes.sha ? ["sha"] : REVIEW_KEYS).some((key) => was.attributes[key] !== now.attributes[key]);
  }

  /** What no rename on this side has changed: being a node, or being a link with those ends that kept their names. */
  placeOf(entry: Entry): string {
    if ("name" in entry) return "";
    const kept = (name: string): string => (this.#base.get(name)?.attributes.sha && !this.differs(name) ? name : "");
    return `${kept(entry.parent)}\0${kept(entry.child)}`;
  }

  freshAt(place: string): readonly Entry[] {
    return this.#fresh.get(place) ?? [];
  }
}
