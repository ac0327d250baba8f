// Valibot takes a list for a map, drops keys such as `constructor`, and names only the first unknown key. These mend
// that. Each still describes itself as the schema that it is made from, so it converts to JSON Schema.
import * as v from "valibot";
import { isRecord } from "../syntax/yaml/values.ts";

type Issue = v.BaseIssue<unknown>;
type Config = v.Config<Issue>;
type Check = (map: Record<string, unknown>, config: Config) => { value: unknown; issues?: Issue[] | undefined };

const nothing = v.never("must be a map of keys and values");

function checkedBy<Schema extends v.GenericSchema>(schema: Schema, check: Check): Schema {
  return {
    ...schema,
    "~run"(dataset: v.UnknownDataset, config: Config) {
      if (!isRecord(dataset.value)) return nothing["~run"](dataset, config);
      const { value, issues } = check(dataset.value, config);
      return issues ? { typed: false, value, issues } : { typed: true, value };
    },
  };
}

/** A map of which only these keys are kept. */
export function mapWith<const Entries extends v.ObjectEntries>(entries: Entries): v.ObjectSchema<Entries, undefined> {
  const schema = v.object(entries);
  return checkedBy(schema, (value, config) => schema["~run"]({ value }, config));
}

/** A map of which these keys are checked, and all is kept as written. */
export function openMap<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.LooseObjectSchema<Entries, undefined> {
  const known = v.object(entries);
  return checkedBy(v.looseObject(entries), (value, config) => ({
    value,
    issues: known["~run"]({ value }, config).issues,
  }));
}

/** A map with these keys and no others. */
export function closedMap<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, undefined> {
  const [known, empty] = [v.object(entries), v.strictObject({})];
  return checkedBy(v.strictObject(entries), (map, config) => {
    const result = known["~run"]({ value: map }, config);
    const issues = Object.keys(map)
      .filter((key) => !Object.hasOwn(entries, key))
      .flatMap((key): Issue[] => unknownKey(empty, key, map, config))
      .concat(result.issues ?? []);
    return { value: result.value, issues: issues.length > 0 ? issues : undefined };
  });
}

function unknownKey(empty: v.GenericSchema, key: string, input: Record<string, unknown>, config: Config): Issue[] {
  const path: [v.IssuePathItem] = [{ type: "object", origin: "key", input, key, value: input[key] }];
  return (empty["~run"]({ value: { unknown: key } }, config).issues ?? []).map((issue) => ({ ...issue, path }));
}

/** A map from any names to values of one kind. */
export function mapOf<Value extends v.GenericSchema>(
  schema: Value,
): v.RecordSchema<v.StringSchema<undefined>, Value, undefined> {
  return checkedBy(v.record(v.string(), schema), (input, config) => {
    let output = input;
    let issues: Issue[] | undefined;
    for (const key of Object.keys(input)) {
      const value = input[key];
      const result = schema["~run"]({ value }, config);
      for (const issue of result.issues ?? []) {
        const step: v.IssuePathItem = { type: "object", origin: "value", input, key, value };
        (issues ??= []).push({ ...issue, path: [step, ...(issue.path ?? [])] });
      }
      if (result.value === value) continue;
      // The copy has every key as its own, so that even `__proto__` is safe to assign.
      if (output === input) output = { ...input };
      output[key] = result.value;
    }
    return { value: output, issues };
  });
}
