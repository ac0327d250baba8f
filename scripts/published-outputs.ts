import * as v from "valibot";
import { argueEntries } from "../src/notations/argumentation/text/schema.ts";
import { RENAMED } from "../src/operations/edit/rename/rename-item.ts";
import { MIGRATION } from "../src/operations/exchange/doorstop/migrate.ts";
import { GSN_IMPORTED } from "../src/operations/gsn/import.ts";
import { lintSchema } from "../src/operations/lint/lint.ts";
import { awaitingSchema } from "../src/operations/lint/schema.ts";
import { IMPORTED, UPDATES } from "../src/operations/modules/schema.ts";
import { REFS_REPORT } from "../src/operations/refs/refs.ts";
import { COSMETIC_RECORD } from "../src/operations/review/record-cosmetic.ts";
import { HANDOVER_RESULT, PENDING } from "../src/operations/review/schema.ts";
import { about, version } from "../src/operations/schema-parts.ts";
import { scoreDumpSchema } from "../src/operations/score/dump.ts";
import { OPERATIONS } from "../src/operations/table.ts";

const fileChanges = v.optional(
  about(
    v.array(v.object({ path: v.string(), diff: v.string() })),
    "With --dry-run: a unified diff of each file that would change.",
  ),
);

/** With the keys that a dry run adds. */
function editResult(entries: v.ObjectEntries): v.GenericSchema {
  return v.object({ version, dry_run: v.optional(v.boolean()), changes: fileChanges, ...entries });
}

/** Every JSON that a command writes, by the name of its file in schemas/. */
export const OUTPUT_SCHEMAS: Readonly<Record<string, v.GenericSchema>> = {
  "score-dump": scoreDumpSchema,
  "lint-dump": awaitingSchema,
  diff: OPERATIONS.diff.output,
  "diff-artifacts": OPERATIONS["diff-artifacts"].output,
  "module-update": editResult({ ...UPDATES.entries, dry_run: v.boolean() }),
  history: OPERATIONS.history.output,
  score: OPERATIONS.score.output,
  argue: v.object({ version, ...argueEntries }),
  explain: OPERATIONS.explain.output,
  lint: lintSchema,
  "manage-lint": OPERATIONS.unreviewed.output,
  status: OPERATIONS.status.output,
  review: editResult(PENDING.entries),
  "review-cosmetic": editResult(COSMETIC_RECORD.entries),
  "module-list": OPERATIONS["module-list"].output,
  "module-verify": OPERATIONS["module-verify"].output,
  refs: editResult(REFS_REPORT.entries),
  publish: OPERATIONS.publish.output,
  import: editResult({ ...IMPORTED.entries, file_changes: fileChanges }),
  "gsn-import": editResult(GSN_IMPORTED.entries),
  "manage-rename-item": editResult(RENAMED.entries),
  "manage-handover": editResult(HANDOVER_RESULT),
  "manage-migrate": editResult(MIGRATION.entries),
  "manage-diff-lint": OPERATIONS["diff-lint"].output,
  "manage-diff-graph": OPERATIONS["diff-graph"].output,
  "show-item": OPERATIONS["show-item"].output,
  "show-link": OPERATIONS["show-link"].output,
};
