// An artifact's hash is over text that Python's json.dumps wrote, so each byte of that form matters.
import { unicodeEscape } from "../syntax/json.ts";

/** A bigint stands for a Python int, and a number for a float. Keys whose value is `undefined` are left out. */
export type PythonValue =
  | string
  | number
  | bigint
  | boolean
  | null
  | readonly PythonValue[]
  | { readonly [key: string]: PythonValue | undefined };

/** What `json.dumps` gives with its default arguments. */
export function pythonJson(value: PythonValue): string {
  if (typeof value === "string") return pythonString(value);
  if (typeof value === "number") return pythonFloat(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(pythonJson).join(", ")}]`;
  const entries: string[] = [];
  for (const [key, inner] of Object.entries(value)) {
    if (inner !== undefined) entries.push(`${pythonString(key)}: ${pythonJson(inner)}`);
  }
  return `{${entries.join(", ")}}`;
}

function pythonString(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\uffff]/g, unicodeEscape);
}

/** The same shortest digits as JavaScript's, but Python turns to an exponent sooner, and gives it two digits. */
function pythonFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e16) return value.toExponential().replace(/(?<=e[-+])\d$/, "0$&");
  return Number.isInteger(value) ? `${value}.0` : String(value);
}
