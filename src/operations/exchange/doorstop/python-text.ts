// Doorstop stamps values as Python prints them. The values here are in the form that `exactJson` gives.
import { compareText } from "../../../core/model/name.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";

/** Python and JavaScript disagree on five blanks. */
function isBlank(character: string): boolean {
  return (/\s/.test(character) && character !== "\ufeff") || "\x1c\x1d\x1e\x1f\x85".includes(character);
}

export function stripEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function strip(text: string): string {
  let start = 0;
  while (start < text.length && isBlank(text.charAt(start))) start++;
  return stripEnd(text.slice(start));
}

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** `repr()` of a scalar. */
export function repr(value: unknown): string {
  if (typeof value !== "string") return typedText(value).text;
  const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
  const escaped = value.replace(/\\|(?! )[\p{C}\p{Z}]/gu, (character) => ESCAPES[character] ?? codeEscape(character));
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}

function codeEscape(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

/** A scalar's class and its `str()`. */
export function typedText(value: unknown): { type: string; text: string } {
  if (typeof value === "string") return { type: "str", text: value };
  if (typeof value === "boolean") return { type: "bool", text: value ? "True" : "False" };
  if (!isRecord(value)) return { type: "NoneType", text: "None" };
  const [type = "", content] = Object.entries(value)[0] ?? [];
  const text = typeof content === "string" ? content : "";
  return type.startsWith("date") ? { type: `datetime.${type}`, text: text.replace("T", " ") } : { type, text };
}

export function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (!isRecord(value) || !Array.isArray(value.map)) return undefined;
  return (value.map as [unknown, unknown][]).map(([key, entry]) => [typedText(key).text, entry]);
}

/** How an extended attribute enters a stamp: every scalar with its class, and a map's values by key, without the keys. */
export function attributeText(value: unknown): string {
  if (Array.isArray(value)) return `\\L${value.map(attributeText).join("")}`;
  const entries = entriesOf(value)?.sort(([a], [b]) => compareText(a, b));
  if (entries) return `\\D${entries.map(([, entry]) => attributeText(entry)).join("")}`;
  const { type, text } = typedText(value);
  return `\\T<class '${type}'>\\V${text.replaceAll("\\", "\\\\")}`;
}
