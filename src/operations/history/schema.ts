import * as v from "valibot";
import { fraction } from "../../core/model/schema-parts.ts";
import { HISTORY_GAPS } from "./types.ts";

const text = v.string();

const point = v.object({
  commit: text,
  date: text,
  subject: text,
  tags: v.array(text),
  source: v.picklist(["git", "data_store"]),
  gap: v.nullable(v.object({ kind: v.picklist(HISTORY_GAPS), reason: text })),
  not_validated: v.number(),
  unresolved: v.number(),
  scores: v.array(
    v.object({
      id: text,
      score: v.pipe(fraction, v.description("Validators that were not run count as 0.")),
      provisional: v.boolean(),
      at_most: v.pipe(fraction, v.description("Validators that were not run count as 1.")),
    }),
  ),
});

export const historyEntries = { items: v.array(text), points: v.array(point) };
