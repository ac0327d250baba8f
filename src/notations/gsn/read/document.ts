import { stringify } from "yaml";
import { fail, problem, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import type { Limits } from "../../../core/model/limits.ts";
import { decodeText, toLf } from "../../../core/syntax/text.ts";
import { fullYaml } from "../../../core/syntax/yaml/full.ts";
import { readSimple, type Entries, type Value, type Word } from "./simple.ts";

export interface GsnDocument {
  readonly root: Value;
  readonly repeatedKeys: readonly Diagnostic[];
  readonly placeOf: (word: Word | undefined) => Place;
}

export function parseDocument(bytes: Uint8Array, file: string, limits: Limits): GsnDocument {
  const text = toLf(decodeText(bytes, file));
  const placeOf = placer(text, file);
  const repeatedKeys: Diagnostic[] = [];
  const simple = readSimple(text);
  if (simple) return { root: simple, repeatedKeys, placeOf };
  const root = fullYaml({ text, file, firstLine: 1 }, limits, {
    scalar: (_, source, node): Word => ({
      text: source,
      plain: node.type === "PLAIN" && !node.tag,
      offset: node.range[0],
    }),
    map: (pairs, merged): Entries => {
      const entries: Entries = new Map();
      const own = new Map<string, Word>();
      for (const [index, [key, value]] of (pairs as [Word, Value][]).entries()) {
        if (key.plain && /^\s/.test(key.text))
          fail("yaml", "this line is indented with a no-break or wide space", "use plain spaces", placeOf(key));
        const first = own.get(key.text);
        if (first) {
          const message = `the key ${key.text} is already at line ${placeOf(first).line ?? 1}`;
          repeatedKeys.push(problem("yaml", message, "rename or remove one of the two", placeOf(key)));
          continue;
        }
        if (index >= merged) own.set(key.text, key);
        entries.set(key.text, { key, value: isNull(value) ? null : value });
      }
      return entries;
    },
  }) as Value;
  return { root: isNull(root) ? null : root, repeatedKeys, placeOf };
}

export function isWord(value: Value | undefined): value is Word {
  return value !== undefined && value !== null && "offset" in value;
}

function isNull(value: Value): boolean {
  return isWord(value) && value.plain && /^(?:|~|null|Null|NULL)$/.test(value.text);
}

/** Plain data. A scalar becomes a number or a boolean only if it would be written back the same. */
function plainValue(value: Value): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map(plainValue);
  if (value instanceof Map) return plainRecord(value);
  const { text, plain } = value;
  if (!plain) return text;
  if (text === "true" || text === "false") return text === "true";
  return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text;
}

export function plainRecord(entries: Entries): Record<string, unknown> {
  return Object.fromEntries(Array.from(entries, ([key, { value }]) => [key, plainValue(value)]));
}

/** How a layer or a free module key is shown. */
export function asText(value: Value): string {
  if (value === null) return "";
  return isWord(value) ? value.text : stringify(plainValue(value), { lineWidth: 0, version: "1.2" }).trimEnd();
}

function placer(text: string, file: string): GsnDocument["placeOf"] {
  let starts: number[] | undefined;
  return (word) => {
    const offset = word?.offset ?? 0;
    starts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { file, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}
