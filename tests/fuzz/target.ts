import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Source } from "../../src/system/files/source.ts";

export interface Input {
  readonly text: string;
  /** What the text was generated from. Such a text is valid, and must be read as this. */
  readonly meaning?: unknown;
}

/** Takes one of the options, as the seed decides. */
export type Choose = <T>(options: readonly T[]) => T;

export interface Target<Value = unknown> {
  readonly name: string;
  /** The file that a refusal names, where that cannot be `FILE`. */
  readonly file?: string;
  readonly grammar: fc.Arbitrary<string | Input>;
  /** Whole files to damage. */
  readonly seeds: readonly string[];
  /** Pieces of the language, to insert and to repeat. */
  readonly tokens: readonly string[];
  /** Texts that would make a pattern backtrack or a stack overflow. */
  readonly long: readonly string[];
  /** It may refuse, with a `SuretyError` that names `FILE`. */
  read(text: string): Value | Promise<Value>;
  /** Asserts what must hold of a text that was read. Here any error is a fault. */
  check?(value: Value, input: Input, choose: Choose): void | Promise<void>;
}

export const FILE = "input";

/** At this length, time that grows with its square passes the limit for one input. */
const LONG = 90_000;

export const target = <Value>(definition: Target<Value>): Target => definition;
export const fixture = (path: string) => readFileSync(join("fixtures", path), "utf8");
export const repeated = (piece: string, length = LONG) => piece.repeat(Math.ceil(length / piece.length));
export const numbered = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join("");

/** As much of a source as a parser uses. Any other file holds `otherwise`. */
export function sourceOf(files: Readonly<Record<string, string>>, otherwise = ""): Source {
  const read = (path: string) => Buffer.from(new Map(Object.entries(files)).get(path) ?? otherwise);
  const size = (path: string) => read(path).length;
  return { root: "/project", list: () => Object.keys(files), exists: () => true, read, size } as unknown as Source;
}

export const oneOf = <const T>(...options: T[]) => fc.constantFrom(...options);
export const few = <T>(entry: fc.Arbitrary<T>, maxLength = 4) => fc.array(entry, { maxLength });
export const sequence = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
export const several = (part: fc.Arbitrary<string>, most = 4, separator = "") =>
  few(part, most).map((all) => all.join(separator));

/** Without prototypes and absent keys, which no comparison here is about. */
export const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
