// Edits that leave every other line as it is. Each result is read back, and refused unless it means what was asked.
import { isMap, isSeq, type ParsedNode } from "yaml";
import { diagnosticsOf, fail } from "../../model/diagnostic.ts";
import { fullYaml } from "./full.ts";
import { addDocument, addEntries, entryAt, inline, removeEntry, replaceValue, splice, type Entry } from "./splice.ts";
import { indexOfEntry, keyOf, parseTree, RELAXED_LIMITS } from "./tree.ts";
import { formatPath, isRecord, withSortedKeys, type YamlPath, type YamlText } from "./values.ts";

/** The file that errors name, since an edit is given only text. */
export const UNNAMED_YAML = "(YAML)";

/** Sets the value at `path`, making the maps above it where they are missing. */
export function setYamlValue(text: string, path: YamlPath, value: unknown): string {
  const before = read(text);
  const expected = withValue(before, path, value);
  if (canonical(expected) === canonical(before)) return text;
  const { entry, node, depth } = descend(text, path);
  const missing = path.slice(depth);
  const nested = missing.reduceRight((inner, key) => (typeof key === "number" ? [inner] : { [key]: inner }), value);
  const there = valueAt(before, path.slice(0, depth));
  let edited: string;
  if (entry && (missing.length === 0 || there === null || isEmptyCollection(node))) {
    edited = replaceValue(text, entry, nested);
  } else if (missing.length > 0 && (isMap(node) || isSeq(node))) edited = addEntries(text, node, nested as object);
  else if (before === null) edited = addDocument(text, nested);
  else refuse(path, `${formatPath(path.slice(0, depth)) || "the document"} is not a map or list written out in place`);
  return verified(edited, expected, path);
}

/** Adds to the end of the list at `path`, making the list if it is missing. */
export function appendYamlItem(text: string, path: YamlPath, value: unknown): string {
  const list = valueAt(read(text), path) ?? [];
  if (!Array.isArray(list)) refuse(path, "it is not a list");
  return setYamlValue(text, [...path, list.length], value);
}

/** Removes the entry at `path`, if there is one, and the equal keys that it hides. */
export function removeYamlValue(text: string, path: YamlPath): string {
  const before = read(text);
  if (valueAt(before, path) === undefined) return text;
  const [above, key] = [path.slice(0, -1), path.at(-1)];
  const parent = valueAt(before, above);
  const rest = Array.isArray(parent)
    ? parent.filter((_, index) => index !== key)
    : Object.fromEntries(Object.entries(parent as object).filter(([name]) => name !== String(key)));
  // Without its last entry, a block would read as null.
  if (above.length > 0 && Object.keys(rest).length === 0) return setYamlValue(text, above, rest);
  const edited = entriesFor(text, path).reduce((left, { entry }) => removeEntry(left, entry), text);
  return verified(edited, withValue(before, above, rest), path);
}

export function renameYamlKey(text: string, path: YamlPath, newKey: string): string {
  const before = read(text);
  const [above, key] = [path.slice(0, -1), String(path.at(-1))];
  const parent = valueAt(before, above);
  if (!isRecord(parent) || !Object.hasOwn(parent, key)) refuse(path, "there is no such key");
  if (key === newKey) return text;
  if (Object.hasOwn(parent, newKey)) refuse(path, `there is already a key ${newKey}`);
  const edited = entriesFor(text, path).reduce(
    (current, { entry, keyEnd }) => splice(current, entry.start, keyEnd, inline(newKey)),
    text,
  );
  const renamed = Object.entries(parent).map(([name, value]) => [name === key ? newKey : name, value]);
  return verified(edited, withValue(before, above, Object.fromEntries(renamed)), path);
}

/** Undefined where there is no such entry. */
export function yamlValueAt(text: string, path: YamlPath): unknown {
  return valueAt(read(text), path);
}

/** Follows `path` as far as it is written in the text. */
function descend(text: string, path: YamlPath): { entry: Entry | undefined; node: ParsedNode | null; depth: number } {
  let node = parseTree(unnamed(text), RELAXED_LIMITS);
  let entry: Entry | undefined;
  let depth = 0;
  for (const key of path) {
    const next = isMap(node) || isSeq(node) ? entryAt(text, node, indexOfEntry(node, key)) : undefined;
    if (!next) break;
    [entry, node] = [next, next.value];
    depth++;
  }
  return { entry, node, depth };
}

/** Every entry for `path`, repeated keys included. Last first, so that editing one does not move the others. */
function entriesFor(text: string, path: YamlPath): { entry: Entry; keyEnd: number }[] {
  const { entry: last, depth } = descend(text, path);
  if (!last || depth < path.length) return [];
  const { parent } = last;
  if (!isMap(parent)) return [{ entry: last, keyEnd: last.start }];
  const entries = parent.items.flatMap((pair, index) => {
    const entry = keyOf(pair) === String(path.at(-1)) ? entryAt(text, parent, index) : undefined;
    return entry ? [{ entry, keyEnd: pair.key.range[1] }] : [];
  });
  return entries.reverse();
}

function isEmptyCollection(node: ParsedNode | null): boolean {
  return (isMap(node) || isSeq(node)) && node.items.length === 0;
}

function valueAt(root: unknown, path: YamlPath): unknown {
  return path.reduce((value, key) => {
    const holds = isRecord(value) || (Array.isArray(value) && typeof key === "number");
    return holds && Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined;
  }, root);
}

function withValue(root: unknown, [key, ...rest]: YamlPath, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(valueAt(root, [key]), rest, value);
  if (typeof key === "string" || isRecord(root)) return { ...(root as object), [key]: inner };
  return Object.assign(Array.isArray(root) ? root.slice() : [], { [key]: inner });
}

/** Equal for equal values, whatever the order of their keys. */
function canonical(root: unknown): string {
  return JSON.stringify(root ?? {}, (_, value: unknown) => {
    if (typeof value === "number" && !Number.isFinite(value)) return { number: String(value) };
    return isRecord(value) ? withSortedKeys(value) : value;
  });
}

function verified(edited: string, expected: unknown, path: YamlPath): string {
  let cause = "the edit would change other values too, as when an alias shares them";
  try {
    if (canonical(read(edited)) === canonical(expected)) return edited;
  } catch (error) {
    const messages = diagnosticsOf(error).map(({ message }) => message);
    cause = `after the edit, ${messages.join("; ")}`;
  }
  refuse(path, cause);
}

function read(text: string): unknown {
  return fullYaml(unnamed(text), RELAXED_LIMITS);
}

function unnamed(text: string): YamlText {
  return { text, file: UNNAMED_YAML, firstLine: 1 };
}

function refuse(path: YamlPath, cause: string): never {
  fail("yaml-edit", `cannot change ${formatPath(path) || "the document"}: ${cause}`, "make this change by hand");
}
