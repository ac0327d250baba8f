import { createHash } from "node:crypto";
import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Reviews } from "../../../core/model/reviews.ts";
import { projectPath } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { committedDigests } from "../../../system/git/line-ends.ts";
import { textOf, type DoorstopItem, type Stamp } from "./items.ts";
import type { DoorstopLink } from "./links.ts";
import { attributeText, repr, strip } from "./python-text.ts";

/** Other types would run the project's code or fetch, and Doorstop's stamps say nothing of their content. */
export function citesOnlyFiles(item: DoorstopItem): boolean {
  return item.references.every((reference) => reference.get("type") === "file");
}

/** Why the item's review cannot be carried over; `undefined` if it can. */
export async function reviewFault(item: DoorstopItem, reviews: Reviews, source: Source): Promise<string | undefined> {
  if (!citesOnlyFiles(item)) return "it has a reference that is not a file";
  if (reviews.hashOf(item.name) === undefined) return "a file that it cites cannot be read";
  if (!reviewVerifies(item)) return stampFault(item.reviewed, "it");
  for (const reference of item.references) {
    const recorded = textOf(reference.get("sha"));
    const path = projectPath(source.root, strip(textOf(reference.get("path"))));
    if (recorded === "" || recorded === source.digest(path).sha) continue;
    const committed = (await committedDigests(source, [path])).get(path);
    if (recorded !== committed) return `${path} no longer has the sha that its review recorded`;
  }
  return undefined;
}

/** Why the link's review cannot be carried over; `undefined` if it can. */
export function linkFault({ parent, child, stamp }: DoorstopLink, reviews: Reviews): string | undefined {
  if (!linkVerifies(stamp, parent)) return stampFault(stamp, parent.name);
  const unresolved = [parent, child].find(({ name }) => reviews.hashOf(name) === undefined);
  return unresolved && `a reference of ${unresolved.name} is not resolved`;
}

function stampFault(stamp: Stamp, subject: string): string {
  if (stamp === false) return "it has no stamp";
  return stamp === true
    ? "its stamp is only `true`, which cannot be checked"
    : `${subject} has changed since it was stamped`;
}

/** What Doorstop checks of this item and Surety will not. */
export function* lostChecks({ name, ref, references, yaml }: DoorstopItem): Generator<Diagnostic> {
  const at = { file: yaml.file };
  if (ref !== "") {
    const message = `${name}: ref ${JSON.stringify(ref)} is kept, but no longer searched for`;
    yield warning("unchecked-ref", message, "cite the file that holds it under references", at);
  }
  if (references.some((reference) => reference.has("keyword"))) {
    const message = `${name}: a reference's keyword is kept, but no longer searched for`;
    yield warning("unchecked-keyword", message, "check it when a change to the file calls for a new review", at);
  }
}

/** Whether the item is as it was when reviewed, its list of parents included. */
export function reviewVerifies(item: DoorstopItem): boolean {
  const parents = item.links.map(({ uid }) => uid);
  return matches(item.reviewed, stampedText(item, parents));
}

/** Whether a parent is as it was when a link to it got this stamp. */
function linkVerifies(stamp: Stamp, parent: DoorstopItem): boolean {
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
