import { isUtf8 } from "node:buffer";
import * as v from "valibot";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import { DURATION_FORM, parseDuration } from "../../../core/syntax/duration.ts";
import { refuseKey } from "../references/cited-part.ts";

/** Values stay out of the message: a mistaken one may be a token. */
export function readFields<Schema extends v.GenericSchema<unknown, object>>(
  type: string,
  schema: Schema,
  expected: Record<keyof v.InferOutput<Schema>, string>,
  fields: Readonly<Record<string, unknown>>,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, fields);
  if (result.success) return result.output;
  const key = result.issues[0].path?.[0].key as string & keyof typeof expected;
  const fault = fields[key] === undefined ? "is missing" : "is not valid";
  fail("bad-reference", `"${key}" of a ${type} reference ${fault}`, `set ${key} to ${expected[key]}`);
}

/** In milliseconds; 0 if there is none. */
export function intervalOf(reference: Reference): number {
  const { interval } = reference;
  if (interval == null) return 0;
  return parseDuration(interval) ?? refuseKey(reference, "interval", DURATION_FORM);
}

/** Text with LF for CRLF. Anything else is left as it is. */
export function withPlainLineEnds(content: Uint8Array): Uint8Array {
  if (!content.includes(13) || content.includes(0) || !isUtf8(content)) return content;
  return Buffer.from(Buffer.from(content).toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}
