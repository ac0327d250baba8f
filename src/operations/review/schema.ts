import * as v from "valibot";
import { diagnostics, list, namesField } from "../schema-parts.ts";
import { CHANGE_KINDS, CHANGE_PARTS, GAPS, type Reviewer } from "./types.ts";

const hash = v.nullable(v.string());
const recorded = v.object({ commit: v.string(), author: v.string(), email: v.string(), date: v.string() });
const reviewer: v.GenericSchema<Reviewer> = v.union([
  v.object({ recorded, carried: v.boolean() }),
  v.object({ gap: v.picklist(GAPS) }),
]);
const basis = {
  hash,
  reviewer,
  gap: v.nullable(v.pipe(v.picklist(GAPS), v.description("Why the reviewed version was not found."))),
};
const hunk = v.object({
  oldStart: v.number(),
  oldLines: v.number(),
  newStart: v.number(),
  newLines: v.number(),
  lines: list(v.string()),
});
const changes = list(
  v.object({
    part: v.picklist(CHANGE_PARTS),
    kind: v.picklist(CHANGE_KINDS),
    origin: v.optional(v.string()),
    hunks: list(hunk),
    note: v.optional(v.string()),
  }),
);
const termChanges = list(v.object({ key: v.string(), before: v.unknown(), after: v.unknown() }));
const end = v.object({ text: v.string(), changes });

export const HANDOVER_ENTRY = v.object({
  name: v.string(),
  path: v.string(),
  judgements: list(v.object({ key: v.string(), value: v.number() })),
  ...basis,
  changes,
});

export const HANDOVER_RESULT = {
  from: v.string(),
  to: v.string(),
  handed: namesField("With --yes: the items that were handed over."),
  pending: list(HANDOVER_ENTRY),
  problems: diagnostics,
};

export const PENDING = v.object({
  items: list(
    v.object({
      name: v.string(),
      path: v.string(),
      reviewed: v.boolean(),
      ...basis,
      experts: list(v.string()),
      changes,
      terms: v.optional(v.object({ ...basis, changes: termChanges })),
    }),
  ),
  links: list(
    v.object({ parent: v.string(), child: v.string(), ...basis, ends: v.object({ parent: end, child: end }) }),
  ),
  problems: diagnostics,
});
