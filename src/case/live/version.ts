import { diagnosticsOf } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import type { Case } from "../case.ts";
import { resolveReference } from "../evidence/resolve.ts";

/** Changes whenever the item's file does, or anything that it cites. Fails if the item cannot be read. */
export async function itemVersion({ project, context }: Case, name: string): Promise<string> {
  project.requireItems([name]);
  const parts: string[] = [];
  for (const item of (await project.readItems([name])).values()) {
    parts.push(item.path, item.frontmatter, item.text);
    for (const [index, reference] of item.references.entries()) {
      try {
        parts.push((await resolveReference({ item, index, reference }, context)).sha);
      } catch (error) {
        diagnosticsOf(error);
        parts.push("unresolved");
      }
    }
  }
  return sha256(JSON.stringify(parts));
}
