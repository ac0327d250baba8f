import * as v from "valibot";
import { SuretyError, type Place } from "../../../core/model/diagnostic.ts";
import { closedMap } from "../../../core/model/schema-maps.ts";
import { describeIssues } from "../../../core/model/validate.ts";

export const text: v.GenericSchema<string> = v.pipe(v.string(), v.nonEmpty());

/** One text or several, as a list. */
export const texts: v.GenericSchema<string | string[], string[]> = v.pipe(
  v.union([text, v.pipe(v.array(text), v.nonEmpty())]),
  v.transform((value) => [value].flat()),
);

/** Unknown keys are refused: a misspelt `threshold` or `max_age`, if ignored, could raise the score. */
export async function readConfiguration<const Entries extends v.ObjectEntries>(
  entries: Entries,
  configuration: unknown,
): Promise<v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const schema = closedMap({ configuration: closedMap(entries) });
  const result = v.safeParse(schema, { configuration: configuration ?? {} });
  if (result.success) return (result.output as { configuration: never }).configuration;
  // The caller adds the item's place.
  const nowhere: Place = { file: "" };
  const faults = await describeIssues(schema, result.issues, () => Promise.resolve(nowhere), "validator-configuration");
  throw new SuretyError(faults.map(({ code, severity, message, nextStep }) => ({ code, severity, message, nextStep })));
}
