import * as v from "valibot";
import { validationSchema } from "../../case/evidence/validators/results-schema.ts";
import type { Validation } from "../../case/evidence/validators/run.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { ORIGINS } from "../../core/score/origin.ts";
import { DEFEATER_STATES } from "../../core/score/types.ts";
import { diagnostics, flag, list, names, onCopy, standing, text, version } from "../schema-parts.ts";

const minimum = v.object({ item: text, on: v.picklist(["score", "low"]), value: fraction });

/** A .json or .csv file, or `data_store` for the plugin of that name. */
export const dumpTarget = v.optional(v.pipe(text, v.regex(/^data_store$|\.(?:json|csv)$/i)));

const input = v.pipe(
  v.object({
    /** True by default. */
    validate: flag,
    /** These add to the minimums of the settings, and never loosen one. */
    minimums: v.optional(list(minimum)),
    /** The files that every shard of one run wrote. With them, no validator is run. */
    merge: v.optional(names),
    dump: dumpTarget,
  }),
  v.check(({ validate, merge = [] }) => validate !== false || merge.length === 0, "merge needs validate"),
);

const entry = v.object({
  id: text,
  score: fraction,
  low: fraction,
  high: fraction,
  origin: v.picklist(ORIGINS),
  standing,
  state: v.optional(v.picklist(DEFEATER_STATES)),
  reviewed: v.boolean(),
  /** What its validators gave, if they were run. */
  validation: v.optional(validationSchema as v.GenericSchema<Validation>),
});

const output = v.object({
  version,
  /** Validators were left out, so the scores may be too high. */
  provisional: v.boolean(),
  on_copy: onCopy,
  /** Of the normative items, in graph order. */
  scores: list(entry),
  /** About references that cannot be resolved. */
  problems: diagnostics,
  /** The minimum scores that are not met, if there are any. */
  unmet_minimums: v.optional(diagnostics),
});

export const scoreSchemas = { summary: "Compute the score of every normative item", input, output };

export type ScoreRequest = v.InferOutput<typeof input>;
export type ScoreEntry = v.InferOutput<typeof entry>;
export type ScoreReport = v.InferOutput<typeof output>;
