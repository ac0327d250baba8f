import { isDeepStrictEqual } from "node:util";
import * as v from "valibot";
import { resolveReference } from "../../case/evidence/resolve.ts";
import { editFrontmatter } from "../../case/project/item-edit.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { fail } from "../../core/model/diagnostic.ts";
import type { Reference } from "../../core/model/item.ts";
import { appendYamlItem } from "../../core/syntax/yaml/edit.ts";
import { about, ITEM_FIELD, textField } from "../schema-parts.ts";
import { defineEdit } from "./edit-case.ts";

/** It records no review. */
export const addReference = defineEdit({
  summary: "Add a reference to an item, if it resolves",
  input: v.object({
    item: ITEM_FIELD,
    reference: about(v.looseObject({ type: v.string() }), "As it is to stand in the file."),
  }),
  output: v.object({ origin: textField("What the reference cites.") }),
  async edit({ project, context, changes }, { item: name, reference }) {
    const { path, references } = await project.requireItem(name);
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
    return { origin };
  },
});

/** The keys that choose what each built-in type cites, with the plainest type first. */
export const KEYS_BY_TYPE: ReadonlyMap<string, readonly string[]> = new Map([
  ["file", ["path"]],
  ["section", ["path", "heading"]],
  ["symbol", ["path", "name", "overload", "language"]],
  ["lines", ["path", "from", "to"]],
  ["value", ["path", "pointer"]],
  ["glob", ["pattern"]],
  ["url", ["url", "interval"]],
  ["git", ["repo", "rev", "path", "interval"]],
  ["gitlab", ["url", "path", "interval"]],
  ["artifact", ["path", "roots"]],
  ["module", ["name", "roots"]],
]);

export const CITING_KEYS: ReadonlySet<string> = new Set([...KEYS_BY_TYPE.values()].flat());

/** The keys of other types. One that the type ignores would make the reference seem more precise than it is. */
export function misfitKeys(type: string, keys: readonly string[]): string[] {
  return keys.filter((key) => CITING_KEYS.has(key) && KEYS_BY_TYPE.get(type)?.includes(key) === false);
}
