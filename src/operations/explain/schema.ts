import * as v from "valibot";
import { upstreamDefeater } from "../../case/evidence/validators/results-schema.ts";
import { COMBINES } from "../../core/model/item.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { ACTIONS, CAUSES } from "../../core/score/explain/types.ts";
import { diagnostics, flag, list, text, version } from "../schema-parts.ts";

const number = v.number();

const row = v.object({
  id: text,
  depth: number,
  role: v.picklist(["claim", "child", "defeater"]),
  score: number,
  suspect: v.boolean(),
  basis: v.picklist(["assumed", "not_normative", "unreviewed", "waived", "no_evidence", "evidence", "children"]),
  rule: v.optional(v.picklist(COMBINES)),
  experts: v.optional(number),
  validator: v.optional(number),
  completeness: number,
  terms: v.array(v.object({ value: number, weight: number })),
  doubts: v.array(v.object({ strength: number, answer: number, confirmed: v.boolean() })),
  children: number,
  factor: number,
  beneath: v.picklist(["none", "shown", "above", "cut"]),
});

const input = v.object({
  item: text,
  /** How many levels of the sum; by default as many as fit a screen. */
  depth: v.optional(v.pipe(number, v.integer(), v.minValue(0))),
  sensitivity: flag,
  /** True by default. */
  validate: flag,
  /** Scores to use in place of the items' real ones. */
  assume: v.optional(list(v.object({ id: text, score: fraction }))),
});

const output = v.object({
  version,
  provisional: v.boolean(),
  id: text,
  statement: text,
  score: number,
  low: number,
  high: number,
  standing: text,
  what_if: v.optional(v.object({ assumed: v.array(v.object({ id: text, score: number })), actual: number })),
  upstream_defeaters: v.optional(v.array(v.object({ item: text, ...upstreamDefeater.entries }))),
  tree: v.pipe(v.array(row), v.description("In reading order: the rows beneath a row follow it, one deeper.")),
  missing: v.pipe(v.object(v.entriesFromList(CAUSES, number)), v.description("With the score, these add up to 1.")),
  actions: v.array(
    v.object({ kind: v.picklist(ACTIONS), id: text, parent: v.optional(text), gain: number, how: text }),
  ),
  exhaustive: v.boolean(),
  awaiting: v.optional(v.object({ items: number, links: number, score: number })),
  sensitivity: v.optional(
    v.object({
      items: v.array(v.object({ id: text, value: number })),
      links: v.array(v.object({ parent: text, child: text, value: number })),
    }),
  ),
  /** About references beneath the claim that cannot be resolved. */
  problems: diagnostics,
});

const summary = "Show the sum behind a score, where the missing points go, and what to do next";

export const explainSchemas = { summary, input, output };

export type ExplainRequest = v.InferOutput<typeof input>;
export type ExplainedCase = v.InferOutput<typeof output>;
