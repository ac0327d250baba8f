import * as v from "valibot";
import { about, diagnostics, LINK_FIELDS, list, namesField, optionalText, text, textField } from "../schema-parts.ts";

/** Why history has no answer. */
export const GAPS = [
  "never-reviewed",
  "no-repository",
  "uncommitted",
  "shallow",
  "not-found",
  "opted-in",
  "moved",
] as const;
export type Gap = (typeof GAPS)[number];

const recorded = v.object({
  commit: text,
  author: text,
  email: text,
  date: textField("ISO 8601, in the author's time zone."),
});
/** The commit that brought a review into the graph. */
export type Recorded = v.InferOutput<typeof recorded>;

/** Who reviewed it, or why that is not known. `carried` says that a rename, a cosmetic change or a handover has kept the review since. */
export type Reviewer =
  | { readonly recorded: Recorded; readonly carried: boolean; readonly gap?: undefined }
  | { readonly recorded?: undefined; readonly gap: Gap };

const gap = v.picklist(GAPS);
export const reviewer: v.GenericSchema<Reviewer> = v.union([
  v.object({ recorded, carried: v.boolean() }),
  v.object({ gap }),
]);
const basis = {
  hash: about(v.nullable(text), "Of what is shown. Null if a reference cannot be resolved, and it cannot be accepted."),
  reviewer,
  gap: v.nullable(about(gap, "Why the reviewed version was not found.")),
};

const hunk = v.object({
  ...v.entriesFromList(["oldStart", "oldLines", "newStart", "newLines"], v.number()),
  lines: list(text),
});
const change = v.object({
  part: v.picklist(["name", "text", "normative", "reference"]),
  kind: about(v.picklist(["changed", "added", "removed", "reordered", "present"]), "present: with nothing to compare."),
  origin: optionalText("Of a reference."),
  hunks: list(hunk),
  note: optionalText("What the hunks cannot show."),
});
export type Change = v.InferOutput<typeof change>;
const changes = list(change);

const termChange = v.object({ key: text, before: v.unknown(), after: v.unknown() });
/** A value is null where it was absent, had its default, or cannot be found. */
export type TermChange = v.InferOutput<typeof termChange>;

const pendingItem = v.object({
  name: text,
  path: text,
  reviewed: about(v.boolean(), "True where only its terms or inputs await review."),
  ...basis,
  statement: optionalText("As it is now."),
  experts: list(text),
  changes,
  terms: v.optional(about(v.object({ ...basis, changes: list(termChange) }), "Under strict, if they have changed.")),
  inputs: v.optional(
    about(v.object({ hash: text, changes }), "What its validators read and run, if a review would record that."),
  ),
  terms_reviewer: v.optional(about(reviewer, "Under strict, who accepted its terms, if they have not changed.")),
});
const end = v.object({ text, changes });
const pendingLink = v.object({ ...LINK_FIELDS, ...basis, ends: v.object({ parent: end, child: end }) });
export const PENDING = v.object({ items: list(pendingItem), links: list(pendingLink), problems: diagnostics });

export type PendingItem = v.InferOutput<typeof pendingItem>;
export type LinkEnd = v.InferOutput<typeof end>;
export type PendingLink = v.InferOutput<typeof pendingLink>;
export type Pending = v.InferOutput<typeof PENDING>;

const judgements = list(v.object({ key: text, value: v.number() }));
export const HANDOVER_ENTRY = v.object({ name: text, path: text, judgements, ...basis, changes });

export const HANDOVER_RESULT = {
  from: text,
  to: text,
  handed: namesField("With --yes: the items that were handed over."),
  pending: list(HANDOVER_ENTRY),
  problems: diagnostics,
};
