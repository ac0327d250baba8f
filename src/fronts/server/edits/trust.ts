// What a page may not put into the project, though the command line may.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { isBuiltInType } from "../../../case/evidence/references/table.ts";
import type { EvidenceContext } from "../../../case/evidence/types.ts";
import { PLUGIN_FOLDER } from "../../../case/plugins/files.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import { misfitKeys } from "../../../operations/edit/edit-item.ts";
import { destinationOf } from "../../../system/files/destination.ts";
import { writing } from "../../../system/files/file-errors.ts";
import { isWithin, realFolder } from "../../../system/files/paths.ts";

const BY_HAND = "add it with: surety manage add-reference";
/** Windows and macOS ignore letter case, and Windows ignores dots and spaces at the end of a name. */
const CLOSED_FOLDER = /(?:^|[\\/])\.(?:dotstop_extensions|surety)[. ]*[\\/]/i;

/** A path that leads outside is refused when the reference is resolved. */
export async function checkReference(reference: Reference, context: EvidenceContext): Promise<void> {
  for (const [key, value] of Object.entries(reference)) {
    if (key === "token") fail("untrusted-reference", "the editor cannot add a reference that names a token", BY_HAND);
    if (!/^[a-z][a-z_]*$/.test(key))
      fail("bad-reference", `${JSON.stringify(key)} cannot be a key of a reference`, "leave it out");
    if (![value].flat().every((one) => ["string", "number", "boolean"].includes(typeof one)))
      fail("bad-reference", `"${key}" of a reference must be a plain value or a list of them`, "correct it");
  }
  const [misfit] = misfitKeys(reference.type, Object.keys(reference));
  if (misfit !== undefined)
    fail("bad-reference", `a ${reference.type} reference takes no "${misfit}"`, "leave it out, or choose another type");
  if (!(await isBuiltInType(reference.type, context))) {
    const message = `the editor adds only references of built-in types, and here ${reference.type} is not one`;
    fail("untrusted-reference", message, `if a plugin defines it, ${BY_HAND}`);
  }
}

/** By where the file would really be, links followed. */
export function checkItemPath(root: string, path: string): void {
  const file = writing(path, () => destinationOf(root, path, "write"));
  const plugins = `${root}/${PLUGIN_FOLDER}`;
  if (CLOSED_FOLDER.test(relative(root, file)) || isWithin(existsSync(plugins) ? realFolder(plugins) : plugins, file))
    fail("bad-folder", `${path} would lie among the plugins or Surety's own files`, "choose another folder");
}
