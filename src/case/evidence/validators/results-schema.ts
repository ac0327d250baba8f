import * as v from "valibot";
import { diagnostic, fraction, severity } from "../../../core/model/schema-parts.ts";
import { STANDINGS, UNSETTLED_STATES } from "../../../core/score/types.ts";

export const RESULTS_VERSION = 1;

const fromOne = v.pipe(v.number(), v.integer(), v.minValue(1));
const bounds = v.strictTuple([fraction, fraction]);

export const upstreamDefeater = v.object({
  module: v.string(),
  via: v.optional(v.array(v.string())),
  name: v.optional(v.string()),
  state: v.picklist(UNSETTLED_STATES),
  statement: v.optional(v.string()),
});

const inherited = {
  standing: v.optional(v.pipe(v.picklist(STANDINGS), v.description("Of the cited upstream claims, if not upheld."))),
  defeaters: v.optional(v.array(upstreamDefeater)),
};

const result = {
  type: v.string(),
  score: fraction,
  bounds: v.optional(bounds),
  ...inherited,
  markdown: v.optional(v.string()),
  measuredAt: v.optional(v.string()),
  messages: v.array(v.object({ severity, text: v.string() })),
};

export const validationSchema = v.object({ score: fraction, bounds, ...inherited, results: v.array(v.object(result)) });

/** What `score --shard` writes. */
export const resultsSchema = v.object({
  version: v.literal(RESULTS_VERSION),
  commit: v.nullable(v.string()),
  configuration: v.pipe(v.string(), v.description("A hash of the validated items, the settings and the plugins.")),
  shard: fromOne,
  shards: fromOne,
  results: v.array(
    v.object({
      id: v.pipe(v.string(), v.description("A hash of the validator's name and configuration.")),
      ...result,
      faults: v.array(v.omit(diagnostic, ["item"])),
    }),
  ),
});

export type ShardResults = v.InferOutput<typeof resultsSchema>;
