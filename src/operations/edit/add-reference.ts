import { isDeepStrictEqual } from "node:util";
import { resolveReference } from "../../case/evidence/resolve.ts";
import { editFrontmatter } from "../../case/project/item-edit.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { fail } from "../../core/model/diagnostic.ts";
import type { Reference } from "../../core/model/item.ts";
import { appendYamlItem } from "../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "./edit-case.ts";

/** Appends a reference that resolves, and records no review. It returns the reference's origin. */
export async function addReference(
  { project, context, changes }: CaseEdit,
  name: string,
  reference: Reference,
): Promise<string> {
  project.requireItems([name]);
  const before = (await project.readItems([name])).get(name);
  if (!before) throw new Error(`${name} was not read`);
  const { path, references } = before;
  const target = (cited: Reference): object => ({ ...cited, why: undefined, format: undefined });
  if (references.some((other) => isDeepStrictEqual(target(other), target(reference)))) {
    fail("reference-exists", `${name} has this reference already`, "edit it in the file", { file: path });
  }
  const bytes = editFrontmatter(project.source.read(path), path, (yaml) =>
    appendYamlItem(yaml, ["references"], reference),
  );
  changes.write(path, bytes);
  // Plugins take their arguments from the item's text.
  const item = await parseItem(name, path, bytes, project.settings.limits);
  const { origin } = await resolveReference({ item, index: references.length, reference }, context);
  return origin;
}
