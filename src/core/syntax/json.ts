import { messageOf } from "../model/diagnostic.ts";

/** As every command writes it: indented, and with a last line end. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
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
