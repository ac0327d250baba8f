import { stringify, type ScalarTag } from "yaml";
import { jsonAsYaml } from "../json.ts";
import { kindOf } from "./scalar.ts";

/** Text that needs no quotes, in brackets or out of them. */
const BARE = /^(?!\.\.\.)[\p{L}\w./](?:[\p{L}\w ./+@()=-]|:(?=[\w/]))*(?<! )$/u;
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
  return BARE.test(value) && kindOf(value) === "str" ? value : jsonAsYaml(value);
}
