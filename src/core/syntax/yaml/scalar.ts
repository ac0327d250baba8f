// What unquoted text means to PyYAML. It differs from both YAML 1.1 and 1.2: `y`, `08` and `1e3` are all text.

export type ScalarKind = "str" | "null" | "bool" | "int" | "float" | "timestamp" | "binary";

/** Turns a scalar's text into what the caller wants of it. */
export type ScalarReader = (kind: ScalarKind, source: string) => unknown;

const WORDS = new Map<string, null | boolean>([
  ...["", "~", "null", "Null", "NULL"].map((word) => [word, null] as const),
  ...["true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF"].map((word) => [word, false] as const),
]);
const INT = /^[-+]?(?:0[0-7_]*|[1-9][\d_]*(?::[0-5]?\d)*|0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*)$/;
const FLOAT =
  /^(?:(?:[-+]?\d[\d_]*\.|\.\d)[\d_]*(?:[eE][-+]\d+)?|[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
export const DATE_TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(?:(Z)|([-+])(\d\d?)(?::(\d\d))?))?$/;

export function kindOf(plain: string): ScalarKind {
  if (plain.charCodeAt(0) <= 0x39) {
    if (FLOAT.test(plain)) return "float";
    if (INT.test(plain)) return "int";
    return DATE.test(plain) || DATE_TIME.test(plain) ? "timestamp" : "str";
  }
  const word = plain.length > 5 ? undefined : WORDS.get(plain);
  if (word === undefined) return "str";
  return word === null ? "null" : "bool";
}

/** Dates and binary data stay the text that was written. */
export function scalarValue(kind: ScalarKind, source: string): unknown {
  if (kind === "float") return floatValue(source);
  if (kind === "int") return Number(intValue(source));
  if (kind === "bool") return WORDS.get(source);
  return kind === "null" ? null : source;
}

export function intValue(source: string): bigint {
  const digits = source.replace(/[-+_]/g, "").replace(/^0(?=\d)/, "0o");
  const size = digits.split(":").reduce((sum, part) => sum * 60n + BigInt(part), 0n);
  return source.startsWith("-") ? -size : size;
}

export function floatValue(source: string): number {
  const simple = Number(source);
  if (!Number.isNaN(simple)) return simple;
  const digits = source.replace(/^[-+]|_/g, "").replace(/\.inf/i, "Infinity");
  const size = digits.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
  return source.startsWith("-") ? -size : size;
}
