import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Reviews } from "../../../core/model/reviews.ts";
import { projectPath } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { committedDigests } from "../../../system/git/line-ends.ts";
import { textOf, type DoorstopItem, type Stamp } from "./items.ts";
import type { DoorstopLink } from "./links.ts";
import { strip } from "./python-text.ts";
import { linkVerifies, reviewVerifies } from "./stamps.ts";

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
