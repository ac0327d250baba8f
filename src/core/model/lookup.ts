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

/** A copy of a map in which these keys have the values that `news` has, and are absent if it has none. */
export function withEntries<Value>(
  map: ReadonlyMap<string, Value>,
  keys: Iterable<string>,
  news: ReadonlyMap<string, Value>,
): Map<string, Value> {
  const copy = new Map(map);
  for (const key of keys) {
    const value = news.get(key);
    if (value === undefined) copy.delete(key);
    else copy.set(key, value);
  }
  return copy;
}
