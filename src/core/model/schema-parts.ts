import * as v from "valibot";

export const fraction = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
export const severity = v.picklist(["error", "warning"]);
const position = v.object({ line: v.number(), column: v.number() });
const place = v.object({
  file: v.string(),
  line: v.optional(v.number()),
  column: v.optional(v.number()),
  range: v.optional(v.object({ start: position, end: position })),
});

export const diagnostic = v.object({
  code: v.string(),
  severity,
  message: v.string(),
  nextStep: v.string(),
  at: v.optional(place),
  item: v.optional(v.string()),
});

export function described<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>> {
  return v.pipe(schema, v.description(description));
}
