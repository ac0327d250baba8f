// For a list that is searched once for each item, which would take quadratic time.

/** Looks up the entries that have any of some keys, in their order. A list is indexed once, so it must not change. */
export function lookupBy<Entry>(
  keysOf: (entry: Entry) => Iterable<string>,
): (entries: readonly Entry[], keys: readonly string[]) => Entry[] {
  const indexes = new WeakMap<readonly Entry[], Map<string, number[]>>();
  return (entries, keys) => {
    const index = indexes.get(entries) ?? indexOf(entries, keysOf);
    indexes.set(entries, index);
    const places = new Set(keys.flatMap((key) => index.get(key) ?? []));
    return [...places].sort((a, b) => a - b).map((place) => entries[place] as Entry);
  };
}

const GRAM = 6;
/** Until then, searching everything is cheaper than an index. */
const SEARCHES_BEFORE_INDEX = 100;
/** An index of more text would take too much memory. */
const MOST_INDEXED_CHARACTERS = 8_000_000;

/** Gives, in order, the places of the texts that may hold all of some pieces. The caller checks which do. */
export function substringIndex(texts: readonly string[]): (pieces: readonly string[]) => readonly number[] {
  const all = texts.map((_, place) => place);
  const fits = texts.reduce((sum, { length }) => sum + length, 0) <= MOST_INDEXED_CHARACTERS;
  let searches = 0;
  let index: Map<string, number[]> | undefined;
  return (pieces) => {
    if (!fits || ++searches <= SEARCHES_BEFORE_INDEX) return all;
    index ??= indexOf(texts, gramsOf);
    let fewest = all;
    for (const gram of pieces.flatMap(gramsOf)) {
      const places = index.get(gram) ?? [];
      if (places.length < fewest.length) fewest = places;
    }
    return fewest;
  };
}

function gramsOf(text: string): string[] {
  const grams: string[] = [];
  for (let at = 0; at + GRAM <= text.length; at++) grams.push(text.slice(at, at + GRAM));
  return grams;
}

function indexOf<Entry>(entries: readonly Entry[], keysOf: (entry: Entry) => Iterable<string>): Map<string, number[]> {
  const index = new Map<string, number[]>();
  entries.forEach((entry, place) => {
    for (const key of keysOf(entry)) {
      const places = index.get(key);
      if (!places) index.set(key, [place]);
      else if (places.at(-1) !== place) places.push(place);
    }
  });
  return index;
}

/** A map that is only looked into. */
export type Lookup<Value> = Pick<ReadonlyMap<string, Value>, "get" | "has">;

/** A large map with a few entries replaced or, with `undefined`, removed. Copying it at each edit would take too long. */
export class Amended<Value> implements Lookup<Value> {
  readonly #base: Lookup<Value>;
  readonly #changes: Map<string, Value | undefined>;

  /** Each of `keys` gets the value that `news` has, or none. `before` is left as it is. */
  constructor(before: Lookup<Value>, keys: readonly string[], news: Lookup<Value>) {
    const earlier = before instanceof Amended ? (before as Amended<Value>) : undefined;
    this.#base = earlier ? earlier.#base : before;
    this.#changes = new Map(earlier ? earlier.#changes : []);
    for (const key of keys) this.#changes.set(key, news.get(key));
  }

  get(key: string): Value | undefined {
    return this.#changes.has(key) ? this.#changes.get(key) : this.#base.get(key);
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }
}
