import * as v from "valibot";

const text = v.pipe(v.string("must be a string"), v.regex(/\S/, "must not be empty"));
const number = v.number("must be a number");
const strings = v.array(v.string("must be a string"), "must be a list of strings");

/** A form's field gives its number as text. */
const decimal = v.union(
  [number, v.pipe(v.string(), v.regex(/^(?:\d*\.)?\d+(?:[eE][-+]?\d+)?$/, "must be a number"))],
  "must be a number",
);

const timeout = v.nullish(
  v.pipe(
    number,
    v.gtValue(0, "must be above 0"),
    v.maxValue(3600, "must be at most 3600"),
    v.description("The seconds that the work may take."),
  ),
);

const search = {
  semantics: v.picklist(
    ["grounded", "complete", "preferred", "stable"],
    "must be grounded, complete, preferred or stable",
  ),
  limit: v.nullish(
    v.pipe(
      number,
      v.integer("must be a whole number"),
      v.minValue(1, "must be at least 1"),
      v.maxValue(1_000_000, "must be at most 1000000"),
      v.description("More labellings than this give an error, never a part of the list."),
    ),
  ),
  timeout,
};

export const contentRequest = v.object({ content: text, ...search });

export const fileRequest = v.object({ filepath: text, ...search });

export const filterRequest = v.object({
  labelings: v.array(strings, "must be a list of lists of tokens"),
  constraints: strings,
  preferences: v.nullish(strings),
  timeout,
});

export const strengthsRequest = v.object({
  content: text,
  sem: v.pipe(text, v.description("eul, dfq, qen, mlp, drl, ddr or mqe.")),
  params: v.nullish(v.pipe(v.string("must be a string"), v.description("sum, deltamax, deltasum, product or max."))),
  gamma: v.nullish(decimal),
  epsilon: v.nullish(decimal),
  verbose: v.optional(v.pipe(v.unknown(), v.description("Accepted and ignored."))),
  timeout,
});

const warning = v.object({
  code: v.string(),
  severity: v.literal("warning"),
  message: v.string(),
  nextStep: v.string(),
  at: v.optional(v.object({ file: v.string(), line: v.optional(v.number()), column: v.optional(v.number()) })),
});

export function answerSchema(result: v.GenericSchema): v.GenericSchema {
  return v.object({ results: v.array(result), warnings: v.optional(v.array(warning)) });
}
