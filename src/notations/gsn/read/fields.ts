import { problem, warning, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import type { HorizontalIndex } from "../model.ts";
import { asText, isWord, type GsnDocument } from "./document.ts";
import { intendedKey } from "./keys.ts";
import type { Entries, Value, Word } from "./simple.ts";

export interface Reading {
  readonly placeOf: GsnDocument["placeOf"];
  readonly report: (finding: Diagnostic) => void;
  /** The layers requested, which are never reported as typos. */
  readonly layers: readonly string[];
}

/** The keys of one map, by type. A value of the wrong type is reported and counts as absent. */
export class Fields {
  readonly entries: Entries;
  readonly #owner: string;
  readonly #head: Word | undefined;
  readonly #reading: Reading;
  #words: Map<string, Map<string, Word>> | undefined;

  constructor(owner: string, head: Word | undefined, value: Value, reading: Reading) {
    this.#owner = owner;
    this.#head = head;
    this.#reading = reading;
    this.entries = value instanceof Map ? value : (new Map() as Entries);
    if (value === null || value instanceof Map) return;
    const message = `${owner} must be a map of keys, but is ${describe(value)}.`;
    reading.report(
      problem("gsn-value", message, "check the indentation, and write each key as `key: value`", this.place()),
    );
  }

  /** Of the map, of a key, or of a word under that key. */
  place(key?: string, entry?: string): Place {
    const found = key === undefined ? undefined : this.entries.get(key);
    if (!found || entry === undefined) return this.#reading.placeOf(found?.key ?? this.#head);
    this.#words ??= new Map();
    const words =
      this.#words.get(found.key.text) ??
      new Map(
        wordsIn(found.value)
          .reverse()
          .map((word) => [word.text, word]),
      );
    this.#words.set(found.key.text, words);
    return this.#reading.placeOf(words.get(entry) ?? found.key);
  }

  value(key: string): Value {
    return this.entries.get(key)?.value ?? null;
  }

  refuse(key: string, wanted: string, nextStep: string): void {
    const message = `${key} of ${this.#owner} must be ${wanted}, but is ${describe(this.value(key))}.`;
    this.#reading.report(problem("gsn-value", message, nextStep, this.place(key)));
  }

  map(key: string): Fields {
    const head = this.entries.get(key)?.key ?? this.#head;
    return new Fields(`${key} of ${this.#owner}`, head, this.value(key), this.#reading);
  }

  text(key: string): string | undefined {
    const value = this.value(key);
    if (isWord(value)) return value.text;
    if (value !== null) this.refuse(key, "text", 'put it in quotes if it holds ": " or starts with a bracket');
    return undefined;
  }

  flag(key: string): boolean {
    const value = this.value(key);
    const flag = flagOf(value);
    if (flag === undefined && value !== null) this.refuse(key, "true or false", `write ${key}: true, or remove it`);
    return flag ?? false;
  }

  count(key: string): number | undefined {
    const value = this.value(key);
    const count = countOf(value);
    if (count === undefined && value !== null) this.refuse(key, "a whole number from 0", `write it like ${key}: 2`);
    return count;
  }

  /** A list, or one bare entry. */
  words(key: string): Word[] {
    const value = this.value(key);
    if (value === null) return [];
    const list = Array.isArray(value) ? value : [value];
    const words = list.filter(isWord).filter(({ text }) => text !== "");
    if (words.length < list.length) this.refuse(key, "a name or a list of names", `write it like ${key}: [A, B]`);
    return words;
  }

  list(key: string): string[] {
    return this.words(key).map(({ text }) => text);
  }

  /** Paths, with the slashes that every system reads. */
  paths(key: string): Word[] {
    this.checkEscapes(key);
    return this.words(key).map((word) => ({ ...word, text: word.text.replaceAll("\\", "/") }));
  }

  /** In double quotes, YAML reads the \t of docs\test.pdf as a tab. */
  checkEscapes(key: string): void {
    if (!wordsIn(this.value(key)).some(({ text }) => /\p{Cc}/u.test(text.trimEnd()))) return;
    const message = `${key} of ${this.#owner} holds a control character, as a backslash in double quotes gives.`;
    this.#reading.report(warning("gsn-value", message, "write the path with /, or in single quotes", this.place(key)));
  }

  /** A map from names to lists. */
  lists(key: string): Map<string, string[]> {
    if (this.value(key) === null) return new Map();
    const inner = this.map(key);
    return new Map(Array.from(inner.entries.keys(), (name) => [name, inner.list(name)]));
  }

  horizontalIndex(): HorizontalIndex | undefined {
    const value = this.value("horizontalIndex");
    if (value === null) return undefined;
    if (value instanceof Map && value.size === 1) {
      const absolute = value.get("absolute")?.value ?? null;
      const relative = value.get("relative")?.value;
      const count = countOf(absolute);
      if (count !== undefined) return { absolute: count };
      if (isWord(absolute) && absolute.text === "last") return { absolute: "last" };
      if (isWord(relative) && /^[-+]?\d{1,15}$/.test(relative.text)) return { relative: Number(relative.text) };
    }
    this.refuse(
      "horizontalIndex",
      "one absolute or relative position",
      "write {absolute: 0}, {absolute: last} or {relative: -1}",
    );
    return undefined;
  }

  /** All keys but the `known`, as text. Warns of those that look like a typo. */
  others(known: ReadonlySet<string>, suggested = known): Map<string, string> {
    const others = new Map<string, string>();
    for (const [key, { value }] of this.entries) {
      if (known.has(key)) continue;
      others.set(key, asText(value));
      const intended = intendedKey(key, suggested);
      if (intended === undefined || this.#reading.layers.includes(key)) continue;
      const message = `${this.#owner} has the unknown key ${key}, which has no effect on the argument.`;
      this.#reading.report(warning("gsn-key", message, `did you mean ${intended}?`, this.place(key)));
    }
    return others;
  }
}

export function flagOf(value: Value): boolean | undefined {
  if (!isWord(value)) return undefined;
  if (/^(?:true|yes|on|y)$/i.test(value.text)) return true;
  return /^(?:false|no|off|n)$/i.test(value.text) ? false : undefined;
}

export function countOf(value: Value): number | undefined {
  return isWord(value) && /^\+?\d{1,15}$/.test(value.text) ? Number(value.text) : undefined;
}

export function wordsIn(value: Value): Word[] {
  if (value === null) return [];
  if (Array.isArray(value)) return value.flatMap(wordsIn);
  return value instanceof Map ? [...value.values()].flatMap((entry) => [entry.key, ...wordsIn(entry.value)]) : [value];
}

function describe(value: Value): string {
  if (value === null) return "empty";
  if (isWord(value)) return JSON.stringify(value.text.length > 40 ? `${value.text.slice(0, 40)}…` : value.text);
  if (value instanceof Map) return `a map of ${[...value.keys()].slice(0, 3).join(", ") || "nothing"}`;
  return value.every((entry) => isWord(entry) && entry.text !== "") ? "a list" : "a list with an empty or nested entry";
}
