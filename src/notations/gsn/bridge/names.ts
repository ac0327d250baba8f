import { foldName } from "../../../core/model/name.ts";

/** Hands out names that differ even where case is ignored, by numbering the later ones. */
export function uniqueNames(taken: Iterable<string> = []): (wanted: string, ending?: string) => string {
  const used = new Set(Array.from(taken, foldName));
  return (wanted, ending = "") => {
    let name = wanted + ending;
    for (let count = 2; used.has(foldName(name)); count++) name = `${wanted}_${count}${ending}`;
    used.add(foldName(name));
    return name;
  };
}

/** Safe as the prefix or id of an item's name, and as a file name. */
export function plainName(text: string): string {
  return (
    Array.from(text.replace(/^\.|[^\p{L}\p{N}_.]/gu, "_"))
      .slice(0, 36)
      .join("") || "_"
  );
}
