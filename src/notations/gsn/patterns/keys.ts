import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { challengedIn, idsIn, type GsnElement, type NodeType } from "../model.ts";

/** The keys that an expansion settles. */
export const ABSTRACTION_KEYS = ["uninstantiated", "multiplicity", "optional", "choice"] as const;
export const PATTERN_KEYS = [...ABSTRACTION_KEYS, "title", "public", "toBeSupportedByContract", "refersTo"] as const;

export type PatternFields = Pick<GsnElement, (typeof PATTERN_KEYS)[number]> & { readonly type?: "Module" | "Contract" };

type Written = Readonly<Record<string, unknown>>;

/**
 * The fields that an element's keys give; a `type` replaces the element's own.
 * gsn2x treats these keys as layers, so a value of any other form is kept as a layer, without an error.
 */
export function readPatternKeys(written: Written, type: NodeType | undefined): PatternFields {
  const { title, choice } = written;
  const multiplicity = isRecord(written.multiplicity)
    ? Object.entries(written.multiplicity)
    : markedIds(written, "multiplicity").map((id) => [id, null] as const);
  const optional = markedIds(written, "optional");
  const among = isRecord(choice) ? idsIn(choice.among ?? written.supportedBy) : Array.isArray(choice) && idsIn(choice);
  const isChoice = !isRecord(choice) || "among" in choice || "label" in choice;
  return {
    ...(isScalar(title) && { title: String(title) }),
    ...(isTrue(written.public) && { public: true }),
    ...(isTrue(written.uninstantiated) && { uninstantiated: true }),
    ...(isTrue(written.toBeSupportedByContract) && { toBeSupportedByContract: true }),
    ...(multiplicity.length > 0 && { multiplicity: new Map(multiplicity.map(([id, label]) => [id, labelOf(label)])) }),
    ...(optional.length > 0 && { optional }),
    ...(among &&
      isChoice && { choice: { among: [...new Set(among)], ...(isRecord(choice) && labelOf(choice.label)) } }),
    ...referenceOf(written, type),
  };
}

function referenceOf(written: Written, type: NodeType | undefined): Pick<PatternFields, "type" | "refersTo"> {
  const { refersTo } = written;
  const isReference = type === "Module" || type === "Contract";
  if (isReference && isScalar(refersTo)) return { refersTo: String(refersTo) };
  // Only where the new type cannot make a relation an error.
  if (!isReference && type !== "Goal" && type !== "Context") return {};
  if (!isRecord(refersTo) || Object.keys(refersTo).length !== 1 || relatedIds(written).length > 0) return {};
  if (isScalar(refersTo.module)) return { type: "Module", refersTo: String(refersTo.module) };
  return type !== "Context" && isScalar(refersTo.contract)
    ? { type: "Contract", refersTo: String(refersTo.contract) }
    : {};
}

/** One bare word counts only if it is the id of a relation: `optional: maybe` is a layer. */
function markedIds(written: Written, key: string): string[] {
  const ids = idsIn(written[key]);
  return Array.isArray(written[key]) ? ids : ids.filter((id) => relatedIds(written).includes(id));
}

function relatedIds({ supportedBy, inContextOf, challenges }: Written): string[] {
  return [...idsIn(supportedBy), ...idsIn(inContextOf), ...challengedIn(challenges)];
}

function labelOf(value: unknown): { label?: string } {
  // YAML reads an unquoted {name} as a map.
  if (isRecord(value) && Object.keys(value).length === 1) return { label: `{${Object.keys(value).join("")}}` };
  return isScalar(value) && value !== "" ? { label: String(value) } : {};
}

function isScalar(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}

function isTrue(value: unknown): boolean {
  return value === true || value === "True" || value === "TRUE";
}
