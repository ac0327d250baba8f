// What awaits review, and what is not committed yet.
import * as v from "valibot";
import { about, diagnostics, part, text, type Answer } from "./answer-parts.ts";
import type { Edit } from "./edits.ts";
import type { ReportChange } from "./report.ts";

type Accept = Extract<Edit, { kind: "accept-item" | "accept-link" }>;

const ENTRY = v.object({
  subject: about(text, "An item's name, or PARENT -> CHILD."),
  /** A sentence on who last reviewed it, or on why it is shown whole. */
  basis: text,
  /** One for an item; for a link, its parent and its child. */
  sides: v.array(
    v.object({ name: text, text, changes: v.array(part<ReportChange>("A change since the last review.")) }),
  ),
  /** Under `strict`: a sentence for each change to its terms. */
  terms: v.array(text),
  /** Absent if a reference cannot be resolved. */
  accept: v.optional(part<Accept>("The edit that accepts just this version.")),
});
export type QueueEntry = Answer<typeof ENTRY>;

/** `GET /api/queue?limit=`. Items come first, then links. `total` may be more than `entries` holds. */
export const QUEUE = v.object({ entries: v.array(ENTRY), total: v.number(), problems: diagnostics });
export type Queue = Answer<typeof QUEUE>;

/** `GET /api/changes`: what `surety diff HEAD` says. */
export const UNCOMMITTED = v.object({
  sections: v.array(v.object({ title: text, lines: v.array(text) })),
  /** A sentence, if there is nothing to compare with. */
  note: v.optional(text),
});
export type Uncommitted = Answer<typeof UNCOMMITTED>;
