import { frontmatterOf } from "../../case/project/item-file.ts";
import type { Item, Reference } from "../../core/model/item.ts";
import type { Limits } from "../../core/model/limits.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { KeyChange } from "./case-diff.ts";

/** The keys of a reference that have no part in what it cites. */
const NOTES = ["why", "format", "interval"];

/** The entries that differ in value, however they are laid out. Maps on both sides are compared entry by entry. */
export function changedKeys(subject: string, before: object, after: object, prefix = ""): KeyChange[] {
  const old = new Map<string, unknown>(Object.entries(before));
  const now = new Map<string, unknown>(Object.entries(after));
  return [...new Set([...old.keys(), ...now.keys()])].sort().flatMap((name) => {
    const [from, to, key] = [old.get(name), now.get(name), prefix + name];
    if (isRecord(from) && isRecord(to)) return changedKeys(subject, from, to, `${key}.`);
    if (canonicalJson(from) === canonicalJson(to)) return [];
    return { subject, key, ...(from !== undefined && { before: from }), ...(to !== undefined && { after: to }) };
  });
}

/** Of all frontmatter, known to Surety or not. What the references cite is left to `evidenceChanges`. */
export async function itemKeyChanges(old: Item, item: Item, limits: readonly [Limits, Limits]): Promise<KeyChange[]> {
  const keysOf = async (version: Item, within: Limits): Promise<object> => {
    const data = await readYaml(frontmatterOf(version), within);
    return { ...(isRecord(data) && data), normative: version.normative, references: undefined };
  };
  const changes = changedKeys(item.name, await keysOf(old, limits[0]), await keysOf(item, limits[1]));
  const earlier = [...old.references];
  for (const [index, reference] of item.references.entries()) {
    const at = earlier.findIndex((other) => targetOf(other) === targetOf(reference));
    const [twin] = at < 0 ? [] : earlier.splice(at, 1);
    changes.push(...changedKeys(item.name, twin ? notesOf(twin) : {}, notesOf(reference), `references[${index}].`));
  }
  return changes;
}

/** Equal for two references that cite the same thing. */
export function targetOf(reference: Reference): string {
  return canonicalJson(Object.fromEntries(Object.entries(reference).filter(([key]) => !NOTES.includes(key))));
}

function notesOf(reference: Reference): object {
  return Object.fromEntries(NOTES.map((key) => [key, reference[key]]));
}
