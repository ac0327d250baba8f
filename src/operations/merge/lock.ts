import { isDeepStrictEqual } from "node:util";
import { EMPTY_LOCK, parseLock, renderLock, type Lock } from "../../case/evidence/remote/lock.ts";
import { lineEndOf } from "../../core/syntax/text.ts";
import { CLASH, conflictLines, mapSides, threeWay, type Merged, type Sides } from "./three-way.ts";

/** Merges three versions of the lock. A record is taken whole, since its revision and hashes belong together. */
export async function mergeLocks(texts: Sides<string>, file: string): Promise<Merged> {
  const parse = async (text: string): Promise<Lock> => (text.trim() === "" ? EMPTY_LOCK : parseLock(text, file));
  const locks = { base: await parse(texts.base), ours: await parse(texts.ours), theirs: await parse(texts.theirs) };
  const clashes: { message: string; written: string; marked: string }[] = [];

  function mergeSection<T>(
    noun: "reference" | "module",
    section: (lock: Lock) => ReadonlyMap<string, T>,
  ): Map<string, T> {
    const sides = mapSides(locks, section);
    const merged = new Map<string, T>();
    for (const [key, either] of new Map([...sides.theirs, ...sides.ours])) {
      const records = mapSides(sides, (side) => side.get(key));
      const record = threeWay(records, isDeepStrictEqual);
      if (record !== undefined) merged.set(key, record === CLASH ? either : record);
      if (record !== CLASH) continue;
      const alone = (value: T): string => renderLock({ ...EMPTY_LOCK, [`${noun}s`]: new Map([[key, value]]) });
      const block = (value: T | undefined): string[] =>
        value === undefined ? [] : alone(value).trimEnd().split("\n\n").slice(-1);
      const how =
        records.ours && records.theirs
          ? "updated differently on the two sides"
          : "removed on one side, and updated on the other";
      const marked = conflictLines(block(records.ours), block(records.theirs)).join("\n");
      clashes.push({ message: `the ${noun} ${key} was ${how}`, written: block(either).join(""), marked });
    }
    return merged;
  }

  let text = renderLock({
    references: mergeSection("reference", (lock) => lock.references),
    modules: mergeSection("module", (lock) => lock.modules),
  });
  for (const { written, marked } of clashes) text = text.replace(`\n${written}\n`, () => `\n${marked}\n`);
  return {
    text: text.replaceAll("\n", lineEndOf(texts.ours)),
    clashes: clashes.map(({ message }) => message),
    notes: [],
  };
}
