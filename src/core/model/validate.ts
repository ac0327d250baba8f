import { safeParse, type GenericSchema, type InferOutput } from "valibot";
import type { YamlPath } from "../syntax/yaml/values.ts";
import { SuretyError, type Place } from "./diagnostic.ts";

/**
 * The checked value, or a `SuretyError` with its first 100 faults. A message given to a schema should start with "must",
 * as in "must be a number from 0 to 1".
 */
export async function validate<Schema extends GenericSchema>(
  schema: Schema,
  value: unknown,
  locate: (path: YamlPath) => Promise<Place>,
  code: string,
): Promise<InferOutput<Schema>> {
  const result = safeParse(schema, value);
  if (result.success) return result.output;
  const { describeIssues } = await import("./schema-messages.ts");
  throw new SuretyError(await describeIssues(schema, result.issues, locate, code));
}
