// An answer's schema gives OpenAPI its description, and the pages its type. Pages import only the types.
import * as v from "valibot";
import type { Diagnostic } from "../model/diagnostic.ts";
import { diagnostic } from "../model/schema-parts.ts";

type DeepReadonly<T> = T extends object ? { readonly [Key in keyof T]: DeepReadonly<T[Key]> } : T;
export type Answer<Schema extends v.GenericSchema> = DeepReadonly<v.InferOutput<Schema>>;

export const text = v.string();
export const diagnostics = v.array(diagnostic as v.GenericSchema<Diagnostic>);

export function about<T>(schema: v.GenericSchema<T>, description: string): v.GenericSchema<T> {
  return v.pipe(schema, v.description(description));
}

/** The report's own data. It may change between releases, so OpenAPI calls it only an object. */
export function part<T>(description: string): v.GenericSchema<T> {
  return about(v.looseObject({}), description) as v.GenericSchema<T>;
}
