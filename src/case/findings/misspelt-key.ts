import { ignoreFault, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Graph } from "../../core/model/graph.ts";
import { closingLineOf, COMBINES, type Item } from "../../core/model/item.ts";
import { KEYS, keysWhere, type KeyName, type KnownKey, type ValueKind } from "../../core/model/keys.ts";
import type { Limits } from "../../core/model/limits.ts";
import { lookalikeAdvice, suggest } from "../../core/model/wording.ts";
import { TextRanges } from "../../core/syntax/ranges.ts";
import { placeIn, readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord, type YamlPath } from "../../core/syntax/yaml/values.ts";
import { frontmatterOf } from "../project/item-file.ts";
import type { Project } from "../project/project.ts";

/** A key that looks meant to count, and does not. */
export interface IgnoredKey extends Diagnostic {
  /** Without the key, a score is too high or a review covers too little. */
  readonly harmful: boolean;
}

/** Whether a value suits a key. Without that, `scope: brakes` would pass for a misspelt score. */
type Fits = (value: unknown, graph: Graph) => boolean;

const listOf = (value: unknown): unknown[] => [value].flat();
const isFraction = (value: unknown): boolean =>
  typeof value === "number" ? value >= 0 && value <= 1 : typeof value === "string" && /^0?[.,]\d+$|^[01]$/.test(value);
const isAmount = (value: unknown): boolean =>
  typeof value === "number" || (typeof value === "string" && /^[\d.,]+ ?%?$/.test(value));
const byExpert = (fits: (value: unknown) => boolean) => (value: unknown) =>
  isRecord(value) ? Object.values(value).some(fits) : fits(value);
const isTyped = (value: unknown): boolean => listOf(value).some((entry) => isRecord(entry) && "type" in entry);
const isFlag = (value: unknown): boolean => typeof value === "boolean";

const FITS: Partial<Record<ValueKind, Fits>> = {
  completeness: byExpert(isAmount),
  score: byExpert(isFraction),
  validators: isTyped,
  references: isTyped,
  names: (value, graph) =>
    listOf(value)
      .flatMap((names) => (typeof names === "string" ? names.split(",") : []))
      .some((name) => graph.node(name.trim()) !== undefined),
  combine: (value) => COMBINES.some((name) => name === value),
  bounds: (value) => Array.isArray(value) && value.length > 1 && isFraction(value[0]),
  strength: isFraction,
  flag: isFlag,
  trueByDefault: isFlag,
  reason: (value) => typeof value === "string" && /\S\s+\S/.test(value),
};

const NAMES = keysWhere(({ matters }) => matters);
/** trudag's `informative` is no misspelling of `normative`. */
const KNOWN = [...Object.keys(KEYS), "informative"];

function fits(key: KeyName, value: unknown, graph: Graph): boolean {
  // `confirmed: false` says no more than its absence.
  return key === "confirmed" ? value === true : (FITS[KEYS[key].value]?.(value, graph) ?? false);
}

const matters = (key: KeyName, item: Item): boolean => (KEYS[key] as KnownKey).matters?.(item) ?? false;

/** Of one item: each place costs a pass over its frontmatter. */
const MOST_KEYS = 20;
const BUILT_IN = /^(?:file|section|lines|value|glob|symbol|gitlab|url|git|artifact|module)$/;

/** A line that starts with no plain key, or a known key that is indented. */
const UNUSUAL = new RegExp(`^(?:(?![\\w-]+:)[^\\n #-]| +(?:${NAMES.join("|")}) *:)`, "m");

/** A text that opens with keys: they were typed below the closing dashes, or pasted as a second frontmatter. */
const KEYS_IN_TEXT = new RegExp(`^(?:---[ \\t]*\\n)?(?=(?:${KNOWN.join("|")}):)`);

type Nearest = (key: string) => KeyName | undefined;

/** A project's own keys recur in every item, and should cost no second reading of it. */
function needsCloserLook({ frontmatter, otherKeys }: Item, nearest: Nearest): boolean {
  for (const key in otherKeys) if (nearest(key) !== undefined) return true;
  return frontmatter.startsWith(" ") || UNUSUAL.test(frontmatter);
}

/** Unknown keys are legal, so only one with a near name and a fitting value counts. */
export async function ignoredKeys(items: Iterable<Item>, { graph, settings }: Project): Promise<IgnoredKey[]> {
  const ignored: IgnoredKey[] = [];
  const meanings = new Map<string, KeyName | undefined>();
  const nearest: Nearest = (key) => {
    if (KNOWN.includes(key)) return undefined;
    if (!meanings.has(key)) meanings.set(key, suggest(key.normalize("NFKC"), NAMES) as KeyName | undefined);
    return meanings.get(key);
  };
  for (const item of items) {
    if (KEYS_IN_TEXT.test(item.text)) ignored.push(...(await belowFrontmatter(item, graph, settings.limits)));
    if (!needsCloserLook(item, nearest)) continue;
    const yaml = frontmatterOf(item);
    const data = await readYaml(yaml, settings.limits);
    if (!isRecord(data)) continue;
    const found = [...misspelt(item, data, graph, nearest), ...indented(item, data, graph)];
    for (const { path, harmful, nextStep } of found.slice(0, MOST_KEYS)) {
      const { file, line } = await placeIn(yaml, path);
      const effect = harmful ? ", so a score or a review may promise too much" : "";
      const message = `the key ${String(path.at(-1))} of ${item.name} is ignored${effect}`;
      ignored.push({ ...warning("misspelt-key", message, nextStep, { file, line }), item: item.name, harmful });
    }
  }
  return ignored;
}

async function belowFrontmatter(item: Item, graph: Graph, limits: Limits): Promise<IgnoredKey[]> {
  const [text = ""] = item.text.replace(KEYS_IN_TEXT, "").split(/\n(?![ \t]|- |[\w-]+:)/, 1);
  // What is not YAML is prose.
  const data = await readYaml({ text, file: item.path, firstLine: 1 }, limits).catch(ignoreFault);
  const entries = new TextRanges(text, item.textLine + (item.text.startsWith("---") ? 1 : 0)).entries();
  return NAMES.flatMap((key) => {
    if (!isRecord(data) || !fits(key, data[key], graph) || !matters(key, item)) return [];
    const message = `the key ${key} of ${item.name} is ignored, so a score or a review may promise too much`;
    const nextStep = "it is below the frontmatter, and so is text: move it above this line of dashes";
    const at = { file: item.path, line: closingLineOf(item), range: entries.get(key) };
    return { ...warning("misspelt-key", message, nextStep, at), item: item.name, harmful: true };
  });
}

interface Mistake {
  readonly path: YamlPath;
  readonly harmful: boolean;
  readonly nextStep: string;
}

type Keys = Readonly<Record<string, unknown>>;

function* misspelt(item: Item, data: Keys, graph: Graph, nearest: Nearest): Generator<Mistake> {
  for (const [key, value] of Object.entries(item.otherKeys)) {
    // Indented with the wrong kind of space, it has dropped out of the map above it.
    const spaces = /^\s/.test(key) ? lookalikeAdvice(key) : undefined;
    if (spaces !== undefined) {
      yield { path: [key], harmful: true, nextStep: spaces };
      continue;
    }
    const meant = nearest(key);
    if (!meant || !fits(meant, value, graph) || (meant in data && key.toLowerCase() !== meant)) continue;
    yield { path: [key], harmful: matters(meant, item), nextStep: `did you mean ${meant}?` };
  }
}

/** In the maps that Surety reads. A plugin's reference or configuration may have its own use for such a key. */
function* indented(item: Item, data: Keys, graph: Graph): Generator<Mistake> {
  for (const parent of ["score", "completeness", "publish", "evidence", "references"]) {
    for (const [index, map] of listOf(data[parent]).entries()) {
      if (!isRecord(map) || (parent === "references" && !BUILT_IN.test(String(map.type)))) continue;
      for (const key of NAMES) {
        if (key in data || !fits(key, map[key], graph) || !matters(key, item)) continue;
        const path = Array.isArray(data[parent]) ? [parent, index, key] : [parent, key];
        yield { path, harmful: true, nextStep: `it is indented under ${parent}: move it to the start of its line` };
      }
    }
  }
}
