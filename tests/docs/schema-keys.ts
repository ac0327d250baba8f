import { readFileSync } from "node:fs";

/** The top-level keys of a published schema. */
export function keysOf(name: string) {
  const schema = JSON.parse(readFileSync(`schemas/${name}.schema.json`, "utf8")) as { properties: object };
  return Object.keys(schema.properties);
}
