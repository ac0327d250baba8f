import type { Case } from "../case.ts";
import { frontmatterOf, isEveryday } from "../project/item-file.ts";
import { findStrays } from "./strays.ts";

/** Warns of what was written to lower a score, and is not counted: a stray defeater, or the first of two equal keys. */
export async function warnOfUncounted({ project, context, items }: Case): Promise<void> {
  const { log } = context.runtime;
  for (const stray of await findStrays(project, "stray-defeater")) log.report(stray);
  const unusual = [...items.values()].filter((item) => !isEveryday(item));
  if (unusual.length === 0) return;
  const { lostEntries } = await import("../../core/syntax/yaml/lost-entries.ts");
  for (const item of unusual) {
    for (const lost of await lostEntries(frontmatterOf(item), "ignored-key"))
      log.report({ ...lost, severity: "warning", item: item.name });
  }
}
