import type { Evidence } from "../core/model/item.ts";
import { isRecord } from "../core/syntax/yaml/values.ts";
import type { Case } from "./case.ts";
import { REPORT_READERS } from "./evidence/validators/table.ts";
import { measuredItems } from "./scores.ts";

/** `quick` runs them only if all of them read committed reports. */
export type ValidatorChoice = "quick" | "all" | "none";

/** Whether every validator that counts only reads reports, and this version holds them all. */
export async function readsCommittedReports(open: Case): Promise<boolean> {
  const { context } = open;
  const validators = measuredItems(open).flatMap(({ evidence }) => evidence);
  if (validators.length === 0) return true;
  const patterns = validators.map(reportsOf);
  if (patterns.some((list) => list.length === 0)) return false;
  // A plugin may take over a built-in name.
  if (["py", "js", "mjs", "cjs"].some((end) => context.source.exists(`.dotstop_extensions/validators.${end}`)))
    return false;
  const { matchFilesInAnyCase } = await import("./evidence/glob.ts");
  for (const pattern of new Set(patterns.flat())) {
    const files = await matchFilesInAnyCase(pattern, context).catch(() => []);
    // A revision borrows ignored files from the work tree, and today's report says nothing of the past.
    if (files.length === 0 || files.some((file) => context.source.isIgnored?.(file))) return false;
  }
  return true;
}

/** None unless it only reads reports, whatever their age. */
function reportsOf({ type, configuration }: Evidence): string[] {
  if (!REPORT_READERS.includes(type) || !isRecord(configuration) || "max_age" in configuration) return [];
  return [configuration.path].flat().filter((path) => typeof path === "string");
}
