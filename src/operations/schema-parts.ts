import * as v from "valibot";
import { diagnostic } from "../core/model/schema-parts.ts";
import { STANDINGS } from "../core/score/types.ts";

/** Later releases may add keys to an output without a new version. */
export const version = v.literal(1);
export const text = v.string();
export const names = list(text);
/** An option that may be left out. */
export const flag = v.optional(v.boolean());
export const count = v.pipe(v.number(), v.integer(), v.minValue(1));
export const link = v.object({ parent: text, child: text });
export const diagnostics = list(diagnostic);
export const standing = v.picklist(STANDINGS);
export const onCopy = v.optional(v.pipe(names, v.description("The items that rest on a copy of a remote source.")));
/** `quick`, the default, runs them only if all of them read committed reports. */
export const validatorChoice = v.optional(v.picklist(["quick", "all", "none"]));

/** An array whose type is read-only. */
export function list<T>(entry: v.GenericSchema<T>): v.GenericSchema<readonly T[]> {
  return v.array(entry);
}

type Schema<T> = v.GenericSchema<T>;

export const about = <T>(schema: Schema<T>, description: string): Schema<T> =>
  v.pipe(schema, v.description(description));
export const textField = (description: string): Schema<string> => about(v.string(), description);
export const namesField = (description: string): Schema<readonly string[]> => about(names, description);

export const optionalText = (description: string): v.OptionalSchema<Schema<string>, undefined> =>
  v.optional(textField(description));
export const optionalFlag = (description: string): v.OptionalSchema<Schema<boolean>, undefined> =>
  v.optional(about(v.boolean(), description));

export const ITEM_FIELD = textField("The item's name.");
export const ONLY_ITEMS = v.optional(namesField("Only these items; all by default."));
export const LINK_FIELDS = { parent: textField("The claim."), child: textField("The item that supports it.") };
export const GRAPH_NAME = optionalText("The name inside the graph file, if one is started.");
export const NO_FIELDS = v.object({});
