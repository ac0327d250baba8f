import type { Case } from "../../case/case.ts";
import type { Item, Reference } from "../../core/model/item.ts";
import type { EvidenceChange } from "./case-diff.ts";
import { targetOf } from "./keys.ts";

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
