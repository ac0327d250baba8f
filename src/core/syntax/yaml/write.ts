import { stringify, type ScalarTag } from "yaml";
import { unicodeEscape } from "../json.ts";
import { kindOf } from "./scalar.ts";

/** Text that needs no quotes, in brackets or out of them. */
const BARE = /^(?!\.\.\.)[\p{L}\w./](?:[\p{L}\w ./+@()=-]|:(?=[\w/]))*(?<! )$/u;
/** What JSON leaves as it is, but PyYAML refuses or takes for a line end. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

const anyScalar: ScalarTag = {
  tag: "tag:yaml.org,2002:str",
  default: true,
  identify: (value) => value === null || typeof value !== "object",
  resolve: (source) => source,
  stringify: ({ value }) => scalarText(value),
};

/** YAML that PyYAML reads back as the same value. It ends in a newline, and each scalar takes one line. */
export function stringifyYaml(value: unknown, style: "block" | "flow" = "block"): string {
  return stringify(value ?? null, {
    schema: "failsafe",
    customTags: () => [anyScalar, "map", "seq"],
    collectionStyle: style === "flow" ? "flow" : "any",
    aliasDuplicateObjects: false,
    flowCollectionPadding: false,
    lineWidth: 0,
  });
}

function scalarText(value: unknown): string {
  if (typeof value === "number") {
    // PyYAML takes an exponent only after a point.
    return String(value)
      .replace(/^(-?\d)e/, "$1.0e")
      .replace("Infinity", ".inf")
      .replace("NaN", ".nan");
  }
  if (typeof value !== "string") return String(value);
  if (BARE.test(value) && kindOf(value) === "str") return value;
  return JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape);
}
