/** The keys that choose what each built-in type cites, with the plainest type first. */
export const KEYS_BY_TYPE: ReadonlyMap<string, readonly string[]> = new Map([
  ["file", ["path"]],
  ["section", ["path", "heading"]],
  ["symbol", ["path", "name", "overload", "language"]],
  ["lines", ["path", "from", "to"]],
  ["value", ["path", "pointer"]],
  ["glob", ["pattern"]],
  ["url", ["url", "interval"]],
  ["git", ["repo", "rev", "path", "interval"]],
  ["gitlab", ["url", "path", "interval"]],
  ["artifact", ["path", "roots"]],
  ["module", ["name", "roots"]],
]);

export const CITING_KEYS: ReadonlySet<string> = new Set([...KEYS_BY_TYPE.values()].flat());

/** The keys of other types. One that the type ignores would make the reference seem more precise than it is. */
export function misfitKeys(type: string, keys: readonly string[]): string[] {
  return keys.filter((key) => CITING_KEYS.has(key) && KEYS_BY_TYPE.get(type)?.includes(key) === false);
}
