import * as v from "valibot";
import { CHANGE_KINDS, CHANGE_PARTS, GAPS } from "./types.ts";

const hash = v.nullable(v.string());
const recorded = v.object({ commit: v.string(), author: v.string(), email: v.string(), date: v.string() });
const basis = {
  hash,
  reviewer: v.union([v.object({ recorded, carried: v.boolean() }), v.object({ gap: v.picklist(GAPS) })]),
  gap: v.nullable(v.pipe(v.picklist(GAPS), v.description("Why the reviewed version was not found."))),
};
const hunk = v.object({
  oldStart: v.number(),
  oldLines: v.number(),
  newStart: v.number(),
  newLines: v.number(),
  lines: v.array(v.string()),
});
const changes = v.array(
  v.object({
    part: v.picklist(CHANGE_PARTS),
    kind: v.picklist(CHANGE_KINDS),
    origin: v.optional(v.string()),
    hunks: v.array(hunk),
    note: v.optional(v.string()),
  }),
);
const termChanges = v.array(v.object({ key: v.string(), before: v.unknown(), after: v.unknown() }));
const end = v.object({ text: v.string(), changes });

export const handoverEntries = {
  from: v.string(),
  to: v.string(),
  handed: v.pipe(v.array(v.string()), v.description("With --yes: the items that were handed over.")),
  pending: v.array(
    v.object({
      name: v.string(),
      path: v.string(),
      judgements: v.array(v.object({ key: v.string(), value: v.number() })),
      ...basis,
      changes,
    }),
  ),
};

export const pendingEntries = {
  items: v.array(
    v.object({
      name: v.string(),
      path: v.string(),
      reviewed: v.boolean(),
      ...basis,
      experts: v.array(v.string()),
      changes,
      terms: v.optional(v.object({ ...basis, changes: termChanges })),
    }),
  ),
  links: v.array(
    v.object({ parent: v.string(), child: v.string(), ...basis, ends: v.object({ parent: end, child: end }) }),
  ),
};
