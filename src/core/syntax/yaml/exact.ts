import type { Limits } from "../../model/limits.ts";
import { toLf } from "../text.ts";
import { quickYaml } from "./quick.ts";
import { DATE_TIME, floatValue, intValue, scalarValue, type ScalarKind } from "./scalar.ts";
import { isRecord, type YamlPath, type YamlText } from "./values.ts";

type Entry = [key: unknown, value: unknown];

/** A value already in its wire form, as opposed to a map that the quick reader made. */
class Typed {
  readonly wire: Readonly<Record<string, unknown>>;

  constructor(wire: Record<string, unknown>) {
    this.wire = wire;
  }
}

// Keyed by text, since an item's references and validators are asked for one by one.
const documents = new WeakMap<Limits, Map<string, unknown>>();
const DOCUMENTS_KEPT = 2000;

/**
 * The value at `path` with the types that PyYAML gives it, or `undefined` if there is none. Text, booleans, null and
 * lists are themselves; the rest is `{int}`, `{float}`, `{date}`, `{datetime}` or `{bytes}` holding text, or `{map}`
 * holding key and value pairs in file order.
 */
export async function exactJson(yaml: YamlText, path: YamlPath, limits: Limits): Promise<unknown> {
  const kept = documents.get(limits) ?? new Map<string, unknown>();
  documents.set(limits, kept);
  if (!kept.has(yaml.text)) {
    const document = wireForm(await readExactly(yaml, limits));
    if (kept.size >= DOCUMENTS_KEPT) kept.clear();
    kept.set(yaml.text, document);
  }
  return path.reduce(entryOf, kept.get(yaml.text));
}

async function readExactly(yaml: YamlText, limits: Limits): Promise<unknown> {
  return (
    quickYaml(toLf(yaml.text), limits.yaml_depth, exactScalar) ??
    (await import("./full.ts")).fullYaml(yaml, limits, { scalar: exactScalar, map: exactMap })
  );
}

function entryOf(value: unknown, key: string | number): unknown {
  if (Array.isArray(value)) return typeof key === "number" ? value[key] : undefined;
  if (!isRecord(value) || !value.map) return undefined;
  return (value.map as Entry[]).findLast(([name]) => (isRecord(name) ? name.int : name) === String(key))?.[1];
}

function wireForm(value: unknown): unknown {
  if (value instanceof Typed) return value.wire;
  if (Array.isArray(value)) return value.map(wireForm);
  return isRecord(value) ? exactMap(Object.entries(value)).wire : value;
}

/** As in a Python dict, a repeated key keeps its first position and takes its last value. */
function exactMap(entries: Entry[]): Typed {
  const pairs = entries.map((entry) => entry.map(wireForm));
  return new Typed({ map: [...new Map(pairs.map((pair) => [JSON.stringify(pair[0]), pair])).values()] });
}

function exactScalar(kind: ScalarKind, source: string): unknown {
  if (kind === "int") return new Typed({ int: String(intValue(source)) });
  if (kind === "float") return new Typed({ float: pythonFloat(floatValue(source)) });
  if (kind === "binary") return new Typed({ bytes: source.replace(/\s/g, "") });
  return kind === "timestamp" ? new Typed(timestamp(source)) : scalarValue(kind, source);
}

function pythonFloat(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return String(value)
    .replace(/^-?\d+$/, "$&.0")
    .replace("Infinity", "inf")
    .replace("NaN", "nan");
}

function timestamp(source: string): Record<string, string> {
  const parts = DATE_TIME.exec(source);
  if (!parts) return { date: source };
  const two = (group: number): string => (parts[group] ?? "").padStart(2, "0");
  const fraction = parts[7] ? `.${parts[7].slice(0, 6).padEnd(6, "0")}` : "";
  const zone = (parts[8] ?? parts[9]) ? `${parts[9] ?? "+"}${two(10)}:${two(11)}` : "";
  return { datetime: `${two(1)}-${two(2)}-${two(3)}T${two(4)}:${two(5)}:${two(6)}${fraction}${zone}` };
}
