import * as v from "valibot";
import { diagnostic } from "../core/model/schema-parts.ts";
import { argueEntries } from "../notations/argumentation/text/schema.ts";
import { lintSchema } from "./lint/lint.ts";
import { awaitingSchema } from "./lint/schema.ts";
import { importEntries, updateEntries } from "./modules/schema.ts";
import { handoverEntries, pendingEntries } from "./review/schema.ts";
import { GAPS } from "./review/types.ts";
import { scoreDumpSchema } from "./score/dump.ts";
import { OPERATIONS } from "./table.ts";

const version = v.literal(1);
const names = v.array(v.string());
const link = v.object({ parent: v.string(), child: v.string() });
const text = v.string();
/** Every JSON that a command writes. Later releases may add keys without a new version. */
export const OUTPUT_SCHEMAS: Readonly<Record<string, v.GenericSchema>> = {
  "score-dump": scoreDumpSchema,
  "lint-dump": awaitingSchema,
  diff: OPERATIONS.diff.output,
  "diff-artifacts": OPERATIONS["diff-artifacts"].output,
  "module-update": v.object({ version, ...updateEntries, problems: v.array(diagnostic) }),
  history: OPERATIONS.history.output,
  score: OPERATIONS.score.output,
  argue: v.object({ version, ...argueEntries }),
  explain: OPERATIONS.explain.output,
  lint: lintSchema,
  "manage-lint": OPERATIONS.unreviewed.output,
  status: OPERATIONS.status.output,
  review: v.object({ version, ...pendingEntries, problems: v.array(diagnostic) }),
  "review-cosmetic": v.object({
    version,
    items: names,
    links: v.array(link),
    unknown: v.array(v.object({ name: v.string(), gap: v.picklist(GAPS) })),
    problems: v.array(diagnostic),
  }),
  "module-list": OPERATIONS["module-list"].output,
  "module-verify": OPERATIONS["module-verify"].output,
  refs: v.object({
    version,
    references: v.array(
      v.object({
        item: v.string(),
        type: v.string(),
        origin: v.string(),
        state: v.picklist(["current", "changed", "new", "copy", "unresolved"]),
        sha: v.nullable(v.string()),
        locked: v.nullable(v.string()),
      }),
    ),
    problems: v.array(diagnostic),
  }),
  publish: OPERATIONS.publish.output,
  import: v.object({ version, ...importEntries, problems: v.array(diagnostic) }),
  "gsn-import": v.object({ version, folder: text, items: names, problems: v.array(diagnostic) }),
  "manage-rename-item": v.object({ version, from: text, to: text, updated: names }),
  "manage-handover": v.object({ version, ...handoverEntries, problems: v.array(diagnostic) }),
  "manage-migrate": v.object({
    version,
    items: v.array(v.object({ name: v.string(), uid: v.string(), path: v.string(), reviewed: v.boolean() })),
    links: v.array(v.object({ ...link.entries, reviewed: v.boolean() })),
    notes: v.array(diagnostic),
  }),
  "manage-diff-lint": OPERATIONS["diff-lint"].output,
  "manage-diff-graph": OPERATIONS["diff-graph"].output,
  "show-item": OPERATIONS["show-item"].output,
  "show-link": OPERATIONS["show-link"].output,
};
