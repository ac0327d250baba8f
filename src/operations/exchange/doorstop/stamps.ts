import { createHash } from "node:crypto";
import type { DoorstopItem, Stamp } from "./items.ts";
import { attributeText, repr, strip } from "./python-text.ts";

/** Whether the item is as it was when reviewed, its list of parents included. */
export function reviewVerifies(item: DoorstopItem): boolean {
  const parents = item.links.map(({ uid }) => uid);
  return matches(item.reviewed, stampedText(item, parents));
}

/** Whether a parent is as it was when a link to it got this stamp. */
export function linkVerifies(stamp: Stamp, parent: DoorstopItem): boolean {
  return matches(stamp, stampedText(parent, []));
}

function matches(stamp: Stamp, text: string): boolean {
  if (typeof stamp !== "string") return false;
  // Early releases wrote MD5, in hex.
  if (stamp.length === 32) return stamp === createHash("md5").update(text).digest("hex");
  return stamp === `${createHash("sha256").update(text).digest("base64url")}=`;
}

function stampedText(item: DoorstopItem, parents: readonly string[]): string {
  const references = item.references.length > 0 ? `[${item.references.map(referenceText).join(", ")}]` : "";
  const attributes = item.document.stamped.map((key) => attributeOf(item, key)).filter((value) => value !== undefined);
  return [item.uid, item.text, item.ref, references, ...parents, ...attributes.map(attributeText)].join("");
}

function referenceText(reference: ReadonlyMap<string, unknown>): string {
  const pairs = ["type", "path", "keyword", "sha"]
    .filter((key) => reference.has(key))
    .map((key) => {
      const value = reference.get(key);
      return `'${key}': ${repr(key === "path" && typeof value === "string" ? strip(value) : value)}`;
    });
  return `{${pairs.join(", ")}}`;
}

/** A document may also name standard attributes, which have defaults, and some a class of Doorstop's own. */
function attributeOf(item: DoorstopItem, key: string): unknown {
  if (key === "header" || key === "text") return { "doorstop.core.types.Text": item[key] };
  if (key === "level") return { "doorstop.core.types.Level": item.level };
  if (key === "active" || key === "derived" || key === "normative" || key === "ref") return item[key];
  return item.values.get(key);
}
