import type { Case } from "../../case/case.ts";
import { frontmatterOf } from "../../case/project/item-file.ts";
import type { Item, Reference } from "../../core/model/item.ts";
import type { Limits } from "../../core/model/limits.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { EvidenceChange, KeyChange } from "./case-diff.ts";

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
function targetOf(reference: Reference): string {
  return canonicalJson(Object.fromEntries(Object.entries(reference).filter(([key]) => !NOTES.includes(key))));
}

function notesOf(reference: Reference): object {
  return Object.fromEntries(NOTES.map((key) => [key, reference[key]]));
}

interface Cited {
  readonly target: string;
  readonly type: string;
  readonly origin: string;
  /** Absent if any of the item's references cannot be resolved. */
  readonly sha: string | undefined;
}

/** With `isSame`, the content is known to be the same, so only what is written can differ. */
export function evidenceChanges(before: Case, old: Item, after: Case, item: Item, isSame: boolean): EvidenceChange[] {
  const [earlier, later] = [citedBy(before, old), citedBy(after, item)];
  const unmatched = [...earlier];
  const changes: EvidenceChange[] = [];
  const note = ({ type, origin }: Cited, change: EvidenceChange["change"]): number =>
    changes.push({ item: item.name, type, origin, change });
  for (const [index, cited] of later.entries()) {
    const at = unmatched.findIndex(({ target }) => target === cited.target);
    const [twin] = at < 0 ? [] : unmatched.splice(at, 1);
    if (!twin) note(cited, "added");
    else if (isSame || twin.sha === cited.sha) continue;
    else if (cited.sha === undefined) {
      if (isBlamed(after, item, cited, index)) note(cited, "unresolved");
    } else note(cited, twin.sha === undefined ? "resolved" : "changed");
  }
  for (const cited of unmatched) note(cited, "removed");
  if (changes.length === 0 && !isSame)
    for (const [index, cited] of later.entries()) if (earlier[index]?.target !== cited.target) note(cited, "reordered");
  return changes;
}

/** If one reference is broken, none of the item's has a hash. List only those that a fault names, if any is named. */
function isBlamed(side: Case, item: Item, { origin }: Cited, index: number): boolean {
  const faults = side.problems.filter((fault) => fault.item === item.name);
  const isNamed = (name: string): boolean => faults.some(({ message }) => message.includes(name));
  return isNamed(origin) || !item.references.some((other, at) => at !== index && isNamed(writtenOrigin(other)));
}

function citedBy(side: Case, { name, references }: Item): Cited[] {
  const resolved = side.references.get(name);
  return references.map((reference, index) => ({
    target: targetOf(reference),
    type: reference.type,
    origin: resolved?.[index]?.origin ?? writtenOrigin(reference),
    sha: resolved?.[index]?.sha,
  }));
}

/** An address may hold a secret in its user name or query. */
function writtenOrigin({ type, path, url }: Reference): string {
  if (typeof path === "string") return path;
  return typeof url === "string" ? url.replace(/\?.*/s, "").replace(/\/\/[^/]*@/, "//") : type;
}
