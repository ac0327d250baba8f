/** A scalar stays text until its key says what it is: `1.10` and `no` are fine ids and statements. */
export interface Word {
  readonly text: string;
  readonly plain: boolean;
  readonly offset: number;
}
export interface Entry {
  readonly key: Word;
  readonly value: Value;
}
export type Entries = Map<string, Entry>;
export type Value = Word | Value[] | Entries | null;

const ID = String.raw`[A-Za-z][\w.-]{0,200}`;
const ENTRY = new RegExp(`^( *)(${ID}):(?:( +)(\\S.*))?$`);
const LIST = new RegExp(`^\\[ *${ID}(?:, *${ID})* *\\]$`);
const NULL = /^(?:null|Null|NULL)$/;

/**
 * Reads the plainest form, a map of maps with each value on one line, several times faster than the YAML library.
 * Anything else, and any fault, gives undefined and is left to the library.
 */
export function readSimple(text: string): Entries | undefined {
  if (/[^\n -~\u00a1-\u1fff\u2010-\u2027]/.test(text)) return undefined;
  const top: Entries = new Map();
  let open: { key: Word; entries: Entries; indent?: string } | undefined;
  let next = 0;
  for (const line of text.split("\n")) {
    const offset = next;
    next += line.length + 1;
    if (/^ *(?:#|$)/.test(line)) continue;
    const [, indent = "", name, gap = "", rest] = ENTRY.exec(line.trimEnd()) ?? [];
    if (name === undefined) return undefined;
    const key: Word = { text: name, plain: true, offset: offset + indent.length };
    if (indent === "") {
      if (top.has(name) || (rest !== undefined && rest !== "{}")) return undefined;
      top.set(name, { key, value: rest === undefined ? null : (new Map() as Entries) });
      open = rest === undefined ? { key, entries: new Map() } : undefined;
      continue;
    }
    const value = rest === undefined ? undefined : valueOf(rest, key.offset + name.length + 1 + gap.length);
    if (!open || value === undefined || (open.indent ??= indent) !== indent || open.entries.has(name)) return undefined;
    open.entries.set(name, { key, value });
    top.set(open.key.text, { key: open.key, value: open.entries });
  }
  return top.size > 0 ? top : undefined;
}

function valueOf(text: string, offset: number): Value | undefined {
  if (LIST.test(text)) {
    return Array.from(text.matchAll(/[\w.-]+/g), (id) => ({ text: id[0], plain: true, offset: offset + id.index }));
  }
  if (/^(?:"[^"\\]*"|'[^']*')$/.test(text)) return { text: text.slice(1, -1), plain: false, offset };
  return /^\w/.test(text) && !/: | #|:$/.test(text) && !NULL.test(text) ? { text, plain: true, offset } : undefined;
}
