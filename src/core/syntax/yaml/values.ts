import { compareText } from "../../model/name.ts";

export interface YamlText {
  readonly text: string;
  readonly file: string;
  /** The line of the file on which the text starts. */
  readonly firstLine: number;
}

/** Keys and list positions, from the top down. */
export type YamlPath = readonly (string | number)[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function withSortedKeys<Value>(record: Readonly<Record<string, Value>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).sort(([a], [b]) => compareText(a, b)));
}

/** A path as messages show it: `references[0].path`. */
export function formatPath(path: YamlPath): string {
  return path.map((key, depth) => (typeof key === "number" ? `[${key}]` : depth > 0 ? `.${key}` : key)).join("");
}
