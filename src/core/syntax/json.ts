import { ignoringFailure, messageOf } from "../model/diagnostic.ts";

/** As every command writes it: indented, and with a last line end. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** `undefined` if the text is not JSON. */
export function tryJson(text: string): unknown {
  return ignoringFailure((): unknown => JSON.parse(text));
}

/** Where `JSON.parse` stopped, if its error says. */
export function jsonErrorOffset(error: unknown): number | undefined {
  const offset = /at position (\d+)/.exec(messageOf(error))?.[1];
  return offset === undefined ? undefined : Number(offset);
}

/** One UTF-16 code unit as JSON and YAML escape it, such as `\u00e9`. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** JSON is YAML, once the characters that YAML forbids or takes for line ends are escaped. */
export function jsonAsYaml(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}
