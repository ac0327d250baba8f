import * as v from "valibot";
import { placeIn } from "../syntax/yaml/read.ts";
import type { YamlText } from "../syntax/yaml/values.ts";
import { COMBINES, type ItemKeys } from "./item.ts";
import { KEYS, type KeyName, type ValueKind } from "./keys.ts";
import { mapOf, mapWith, openMap } from "./schema-maps.ts";
import { validate } from "./validate.ts";

const FRACTION = "must be a number from 0 to 1";
const JUDGEMENT = `${FRACTION}, or a map from each expert's name to one`;

const bareFraction = v.pipe(v.number(FRACTION), v.minValue(0, FRACTION), v.maxValue(1, FRACTION));
const quotedNumber = (message: string) =>
  v.pipe(v.string(message), v.regex(/^ *\+?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)? *$/, message), v.transform(Number));
const quotedFraction = v.pipe(quotedNumber(FRACTION), v.maxValue(1, FRACTION));
const byExpert = mapOf(v.union([bareFraction, quotedFraction], FRACTION));

const fraction = v.union([bareFraction, quotedFraction], FRACTION);
const BOUNDS = "must be [low, high]: two numbers from 0 to 1, the lower first";
const bounds = v.pipe(
  v.strictTuple([fraction, fraction], BOUNDS),
  v.check(([low, high]) => low <= high, BOUNDS),
);
const STRENGTH = "must be a number above 0 and at most 1";
const strength = v.union(
  [
    v.pipe(v.number(STRENGTH), v.gtValue(0, STRENGTH), v.maxValue(1, STRENGTH)),
    v.pipe(quotedNumber(STRENGTH), v.gtValue(0, STRENGTH), v.maxValue(1, STRENGTH)),
  ],
  STRENGTH,
);
const REASON = "must be the reason, in words";
const reason = v.pipe(v.string(REASON), v.regex(/\S/, REASON));

const typeName = v.pipe(v.string(), v.nonEmpty());
const reference = openMap({
  type: v.pipe(typeName, v.description("The kind of reference, such as file.")),
  // Lenient, since a plugin's type may have its own use for these keys.
  why: lenient(v.string(), "How it bears on the claim."),
  format: lenient(v.string(), "A link to the description of its data format."),
});
const validator = openMap({
  type: v.pipe(typeName, v.description("The validator's name.")),
  configuration: v.optional(v.pipe(v.unknown(), v.description("What the validator is given."))),
});

const label = v.union([v.string(), v.pipe(v.number(), v.transform(String))]);
const position = v.union([v.number(), v.pipe(v.string(), v.regex(/^-?\d+(?:\.\d+)?$/), v.transform(Number))]);
const level = v.union([v.pipe(v.number(), v.transform(String)), v.pipe(v.string(), v.regex(/^\d+(?:\.\d+)*$/))]);

type Optional<Schema extends v.GenericSchema> = v.OptionalSchema<
  v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>>,
  undefined
>;

function described<Schema extends v.GenericSchema>(schema: Schema, description: string): Schema {
  // A pipe would cost time on every item, and a description needs no running.
  const { pipe = [schema] } = schema as { pipe?: unknown[] };
  return { ...schema, pipe: [pipe[0], v.description(description), ...pipe.slice(1)] };
}

/** For what moves no score: a value that makes no sense counts as absent, and does not stop the run. */
function lenient<Schema extends v.GenericSchema>(schema: Schema, description: string): Optional<Schema> {
  return v.fallback(v.optional(described(schema, description)), undefined);
}

const fallacy = mapWith({
  description: lenient(v.string(), "What is wrong with the reasoning."),
  reference: lenient(reference, "Where to read more."),
});

const lineEnds = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(10_000));
const gsn = mapWith({
  version: v.literal(1),
  module: v.string(),
  file: v.optional(v.string()),
  id: v.optional(v.string()),
  type: v.optional(v.string()),
  keys: v.optional(openMap({})),
  margins: v.optional(v.strictTuple([lineEnds, lineEnds])),
  children: v.optional(v.array(v.string())),
  defeats: v.optional(v.array(v.string())),
  confirmed: v.optional(v.boolean()),
});

const optional =
  <Schema extends v.GenericSchema>(schema: Schema) =>
  (description: string) =>
    v.optional(described(schema, description));
const asList = <T>(one: T): T[] => [one];
const validators = v.union(
  [v.array(validator), v.pipe(validator, v.transform(asList))],
  "must be a map with a type, or a list of such maps",
);
const placement = mapWith({
  group: lenient(label, "The heading to stand under."),
  order: lenient(position, "Lower comes first."),
});

/** For each kind of value in `KEYS`, its schema, given the key's description. */
const VALUES = {
  flag: optional(v.boolean()),
  trueByDefault: (text) => v.optional(described(v.boolean(), text), true),
  references: (text) => v.nullish(described(v.array(reference), text), []),
  validators: (text) => v.nullish(described(validators, text), []),
  score: (text) =>
    v.pipe(
      v.nullish(described(v.union([byExpert, bareFraction, quotedFraction], JUDGEMENT), text)),
      v.transform((score) => score ?? undefined),
    ),
  // Left empty it would count as 1, which its author may not have meant.
  completeness: optional(
    v.union([v.pipe(byExpert, v.minEntries(1, JUDGEMENT)), bareFraction, quotedFraction], JUDGEMENT),
  ),
  combine: optional(v.picklist(COMBINES)),
  bounds: optional(bounds),
  names: optional(v.array(typeName, "must be a list of item names")),
  strength: optional(strength),
  reason: optional(reason),
  placement: (text) => lenient(placement, text),
  level: (text) => lenient(level, text),
  gsn: (text) => lenient(gsn, text),
  fallacies: (text) => lenient(mapOf(v.fallback(fallacy, {})), text),
} satisfies Record<ValueKind, (description: string) => v.GenericSchema>;

type Entries = { [Name in KeyName]: ReturnType<(typeof VALUES)[(typeof KEYS)[Name]["value"]]> };

const entries = Object.entries(KEYS).map(([name, { value, description }]) => [name, VALUES[value](description)]);

export const frontmatterSchema: v.GenericSchema<unknown, ItemKeys> = described(
  mapWith(Object.fromEntries(entries) as Entries),
  "The frontmatter of an item. Other keys are allowed and left alone.",
);

export function checkFrontmatter(data: unknown, yaml: YamlText): Promise<ItemKeys> {
  return validate(frontmatterSchema, data, (path) => placeIn(yaml, path), "frontmatter");
}
