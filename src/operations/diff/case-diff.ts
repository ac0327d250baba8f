import * as v from "valibot";
import { fraction } from "../../core/model/schema-parts.ts";
import { reviewer } from "../review/schema.ts";
import { diagnostics, link, names, standing, text, version } from "../schema-parts.ts";

const keyChange = v.object({
  /** An item's name, `PARENT -> CHILD`, or the settings file. */
  subject: text,
  key: text,
  /** `before` or `after` is absent where the key is. */
  before: v.optional(v.unknown()),
  after: v.optional(v.unknown()),
});

const change = v.picklist(["added", "removed", "changed", "unresolved", "resolved", "reordered"]);
const evidenceChange = v.object({ item: text, type: text, origin: text, change });
const reviewChanges = v.object({ items: v.array(text), links: v.array(link) });

const topScore = v.object({
  item: text,
  /** Null where the item is absent or not normative. */
  before: v.nullable(fraction),
  after: v.nullable(fraction),
  standing: v.object({ before: v.nullable(standing), after: v.nullable(standing) }),
  /** It rests on a validator that was not run. The scores and standings above are then the worst that they can be. */
  provisional: v.boolean(),
  /** If provisional, the best that they can be. */
  at_most: v.optional(
    v.object({
      before: v.nullable(fraction),
      after: v.nullable(fraction),
      standing: v.object({ before: v.nullable(standing), after: v.nullable(standing) }),
    }),
  ),
});

/** `expert` is null for a score that names none. */
const secondLook = v.object({ expert: v.nullable(text), item: text, reasons: names });
const revision = v.object({ name: text, commit: v.nullable(text) });

const inputChange = v.object({
  item: text,
  type: text,
  origin: text,
  change: v.picklist(["added", "removed", "changed", "rerun"]),
});

/** `subject` is an item's name, or `PARENT -> CHILD`. */
const recordedBy = v.object({ subject: text, part: v.picklist(["text", "terms", "inputs", "link"]), reviewer });

/** What a change does to one graph. Renamed items go by their new names. */
const graphChanges = v.object({
  items: v.object({
    added: v.array(v.object({ name: text, text, reviewed: v.boolean() })),
    removed: v.array(v.object({ name: text, text })),
    renamed: v.array(v.object({ from: text, to: text })),
    reworded: v.array(v.object({ name: text, before: text, after: text })),
  }),
  links: v.object({ added: v.array(v.object({ ...link.entries, reviewed: v.boolean() })), removed: v.array(link) }),
  evidence: v.array(evidenceChange),
  /** What validators read or run. Absent if none of it changed. */
  inputs: v.optional(v.array(inputChange)),
  /** `stale_terms` are the items whose terms matched and no longer do. */
  reviews: v.object({ voided: reviewChanges, recorded: reviewChanges, stale_terms: v.array(text) }),
  /** Who recorded each of `reviews.recorded`. An item has an entry for each part that was recorded. */
  reviewers: v.optional(v.array(recordedBy)),
  keys: v.array(keyChange),
  raises: v.array(
    v.object({ item: text, key: text, edit: text, certain: v.boolean(), accounted: v.optional(v.literal(true)) }),
  ),
  scores: v.array(topScore),
  experts: v.array(secondLook),
});

export const caseDiffSchema = v.object({
  version,
  from: revision,
  to: revision,
  ...graphChanges.entries,
  /** Of the needs graph, if either version has one. */
  needs: v.optional(graphChanges),
  problems: diagnostics,
});

export type LinkName = v.InferOutput<typeof link>;
export type KeyChange = v.InferOutput<typeof keyChange>;
export type EvidenceChange = v.InferOutput<typeof evidenceChange>;
export type TopScore = v.InferOutput<typeof topScore>;
export type SecondLook = v.InferOutput<typeof secondLook>;
export type CaseDiff = v.InferOutput<typeof caseDiffSchema>;
export type GraphChanges = v.InferOutput<typeof graphChanges>;
export type ChangedInput = v.InferOutput<typeof inputChange>;
export type RecordedBy = v.InferOutput<typeof recordedBy>;
