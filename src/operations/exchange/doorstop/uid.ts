import { compareText } from "../../../core/model/name.ts";

/** A UID ends in a number or a name. `REQ1`, `req001` and `REQ-001` are all one item to Doorstop. */
interface UidParts {
  readonly prefix: string;
  /** -1 for a name. */
  readonly number: number;
  readonly name: string;
}

const SEPARATED = /^([\p{L}\p{N}_.-]+)[-_.]([\p{L}\p{N}_]+)/u;
const JOINED = /^([\p{L}\p{N}_.-]*\D)(\d+)/u;

function partsOf(uid: string): UidParts | undefined {
  const [, prefix, id] = SEPARATED.exec(uid) ?? JOINED.exec(uid) ?? [];
  if (prefix === undefined || id === undefined) return undefined;
  return /^\d+$/.test(id) ? { prefix, number: Number(id), name: "" } : { prefix, number: -1, name: id };
}

export function isUid(text: string): boolean {
  return partsOf(text) !== undefined;
}

/** Equal for all the spellings of one UID. */
export function uidKey(uid: string): string {
  const parts = partsOf(uid);
  return parts ? [parts.prefix.toLowerCase(), parts.number, parts.name].join("\0") : uid.toLowerCase();
}

/** The order in which a review stamps its parents: `REQ9` comes before `REQ10`. */
export function compareUids(a: string, b: string): number {
  const [first, second] = [partsOf(a), partsOf(b)];
  if (!first || !second) return compareText(a, b);
  return (
    compareText(first.prefix.toLowerCase(), second.prefix.toLowerCase()) ||
    first.number - second.number ||
    compareText(first.name, second.name)
  );
}

/** The UID as `PREFIX-ID`. The document's prefix decides where it can, since a prefix may itself end in a digit. */
export function itemName(uid: string, documentPrefix: string): string {
  const id = uid.startsWith(documentPrefix) && /^(?:[-_.]|(?=\d))(.+)$/.exec(uid.slice(documentPrefix.length))?.[1];
  if (id) return `${documentPrefix}-${id}`;
  const parts = partsOf(uid);
  if (!parts) return uid;
  const rest = uid.slice(parts.prefix.length).replace(/^[-_.]/, "");
  return `${parts.prefix}-${rest}`;
}
