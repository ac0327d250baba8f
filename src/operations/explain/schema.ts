import * as v from "valibot";
import { COMBINES } from "../../core/model/item.ts";
import { ACTIONS, CAUSES } from "../../core/score/explain/types.ts";

const [text, number, flag] = [v.string(), v.number(), v.boolean()];

const row = v.object({
  id: text,
  depth: number,
  role: v.picklist(["claim", "child", "defeater"]),
  score: number,
  suspect: flag,
  basis: v.picklist(["assumed", "not_normative", "unreviewed", "waived", "no_evidence", "evidence", "children"]),
  rule: v.optional(v.picklist(COMBINES)),
  experts: v.optional(number),
  validator: v.optional(number),
  completeness: number,
  terms: v.array(v.object({ value: number, weight: number })),
  doubts: v.array(v.object({ strength: number, answer: number, confirmed: flag })),
  children: number,
  factor: number,
  beneath: v.picklist(["none", "shown", "above", "cut"]),
});

export const explanationEntries = {
  provisional: flag,
  id: text,
  statement: text,
  score: number,
  low: number,
  high: number,
  standing: text,
  what_if: v.optional(v.object({ assumed: v.array(v.object({ id: text, score: number })), actual: number })),
  tree: v.pipe(v.array(row), v.description("In reading order: the rows beneath a row follow it, one deeper.")),
  missing: v.pipe(v.object(v.entriesFromList(CAUSES, number)), v.description("With the score, these add up to 1.")),
  actions: v.array(
    v.object({ kind: v.picklist(ACTIONS), id: text, parent: v.optional(text), gain: number, how: text }),
  ),
  exhaustive: flag,
  awaiting: v.optional(v.object({ items: number, links: number, score: number })),
  sensitivity: v.optional(
    v.object({
      items: v.array(v.object({ id: text, value: number })),
      links: v.array(v.object({ parent: text, child: text, value: number })),
    }),
  ),
};
