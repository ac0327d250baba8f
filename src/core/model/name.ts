/** The part before the last hyphen, which groups items into a document. */
export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("-")));
}

/** Why this cannot be the name of a new item, and so of its file on any system; `undefined` if it can. */
export function nameFault(name: string): string | undefined {
  if (prefixOf(name) === "" || name.endsWith("-")) return "it is not of the form PREFIX-ID";
  if (/^[-.\s]|\s$/.test(name)) return "it starts with a hyphen, a dot or a space, or ends with a space";
  const forbidden = /[/\\:*?"<>|\p{Cc}\p{Cs}]/u.exec(name)?.[0];
  if (forbidden !== undefined) return `a file name cannot hold ${JSON.stringify(forbidden)}`;
  return new TextEncoder().encode(name).length > 235 ? "it is too long for a file name" : undefined;
}

/** Names with the same fold would be one file on Windows or macOS. */
export function foldName(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

/** Those whose name looks the same as an earlier one, but is in another Unicode form. The names must all differ. */
export function unicodeTwins<T>(entries: Iterable<T>, nameOf: (entry: T) => string): T[] {
  const seen = new Set<string>();
  const twins: T[] = [];
  for (const entry of entries) {
    if (!/[^ -~]/.test(nameOf(entry))) continue;
    const name = nameOf(entry).normalize();
    if (seen.has(name)) twins.push(entry);
    seen.add(name);
  }
  return twins;
}

/** Names the one of `known` that Windows or macOS would take for this name, and says how it differs. */
export function twinNote(name: string, known: Iterable<string>): string | undefined {
  const folded = foldName(name);
  for (const other of known) {
    if (other === name || foldName(other) !== folded) continue;
    const how = other.normalize() === name.normalize() ? "Unicode form (its accents are stored another way)" : "case";
    return `${other} differs only in ${how}`;
  }
  return undefined;
}

/** By code unit, so that the order does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
