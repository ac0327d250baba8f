import { fail } from "../../../core/model/diagnostic.ts";
import { lookupBy } from "../../../core/model/lookup.ts";
import { nearMatches } from "../../../core/model/wording.ts";
import { jsonValue } from "../data/json.ts";
import { refuseRepeatedKey, valueText, type Member, type Value } from "../data/value.ts";
import type { EvidenceContext, ReferenceType } from "../types.ts";
import { citedPart, citedText, listOf, refuseKey } from "./cited-part.ts";
import { citedPath } from "./file.ts";

const membersNamed = lookupBy<Member>(({ name }) => [name]);

/** One value of a JSON or YAML file, by JSON Pointer (RFC 6901). */
export const valueReference: ReferenceType = async ({ reference }, context) => {
  const path = citedPath(reference, context.source);
  const { pointer } = reference;
  if (typeof pointer !== "string" || /^[^/]|~(?![01])/.test(pointer)) {
    refuseKey(reference, "pointer", "a JSON Pointer such as /limits/0/rate, with ~1 for a key's / and ~0 for its ~");
  }
  let value = await context.once(`value ${path}`, () => readDocument(path, context));
  let above = "";
  for (const step of pointer.split("/").slice(1)) {
    value = descend(value, step.replaceAll("~1", "/").replaceAll("~0", "~"), above, path);
    above += `/${step}`;
  }
  const text = valueText(value, path, citedText(path, context).length, context.settings.limits);
  return citedPart("value", pointer === "" ? path : `${path}, value ${pointer}`, text, "yaml");
};

async function readDocument(path: string, context: EvidenceContext): Promise<Value> {
  const text = citedText(path, context);
  const value = isJson(path, text)
    ? jsonValue(text, path)
    : (await import("../data/yaml.ts")).yamlValue(text, path, context.settings.limits);
  return value ?? fail("empty-target", `${path} holds no value`, "restore its content, or correct the path");
}

function isJson(path: string, text: string): boolean {
  return /\.json$/i.test(path) ? text.trim() !== "" : !/\.ya?ml$/i.test(path) && /^\s*[[{]/.test(text);
}

function descend(parent: Value, name: string, above: string, path: string): Value {
  const pointerTo = (key: string): string => `${above}/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  const missing = (nextStep: string): never =>
    fail("missing-target", `${path} has no value at ${pointerTo(name)}`, nextStep);
  const holder = above || "the document";
  if (parent.kind === "list") {
    const item = /^(?:0|[1-9]\d*)$/.test(name) ? parent.items[Number(name)] : undefined;
    return item ?? missing(`${holder} is a list of ${parent.items.length}, counted from 0`);
  }
  if (parent.kind !== "map") return missing(`${holder} is a single value: end the pointer there`);
  const [member, twin] = membersNamed(parent.members, [name]);
  if (twin) refuseRepeatedKey(name, path);
  if (member) return member.value;
  const names = parent.members.map((other) => other.name);
  const near = nearMatches(name, names);
  if (near.length > 0) return missing(`did you mean ${listOf(near.map(pointerTo))}?`);
  return missing(names.length > 0 ? `choose from ${listOf(names.map(pointerTo))}` : `${holder} is an empty map`);
}
