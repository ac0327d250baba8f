import { readFileSync } from "node:fs";
import { Ajv } from "ajv";

/** Whether the data fits the published schemas/NAME.schema.json. */
export function fitsSchema(name: string, data: unknown) {
  return new Ajv({ strict: false }).validate(JSON.parse(readFileSync(`schemas/${name}.schema.json`, "utf8")), data);
}
