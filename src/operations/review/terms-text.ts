import { canonicalJson } from "../../core/model/terms.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { TermChange } from "./reviewed-terms.ts";

/** A line for each value that differs. Without `hasBefore`, only the present values are given. */
export function termLines({ key, before, after }: TermChange, hasBefore: boolean): string[] {
  const [old, now] = [partsOf(key, before), partsOf(key, after)];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((label) => {
    const [was = "(none)", is = "(none)"] = [old.get(label), now.get(label)];
    return was === is ? [] : `${label}: ${hasBefore ? `${was} -> ` : ""}${is}`;
  });
}

function partsOf(key: string, value: unknown): Map<string, string> {
  if (value === null) return new Map();
  if (!isRecord(value)) return new Map([[key, listed(value)]]);
  return new Map(
    Object.entries(value).map(([name, entry]): [string, string] => {
      if (key === "children") return [`child ${shown(name)}`, `weight ${shown(entry)}`];
      if (key === "intervals") return [`interval of reference ${Number(name) + 1}`, shown(entry)];
      return [`${key} by ${shown(name)}`, shown(entry)];
    }),
  );
}

function listed(value: unknown): string {
  return Array.isArray(value) ? value.map(shown).join(", ") : shown(value);
}

/** Text is quoted unless it is one plain word, so that two values never look alike. */
function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${listed(value)}]`;
  if (isRecord(value)) {
    const pairs = Object.entries(value).map(([key, entry]) => `${shown(key)}: ${shown(entry)}`);
    return `{${pairs.join(", ")}}`;
  }
  const isWord = typeof value === "string" && /^(?!(?:true|false|null|NaN)$)[\p{L}\d][\p{L}\d_./*-]*$/u.test(value);
  return isWord && Number.isNaN(Number(value)) ? value : canonicalJson(value);
}
