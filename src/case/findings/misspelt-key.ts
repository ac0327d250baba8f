import { diagnosticsOf, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Graph } from "../../core/model/graph.ts";
import { closingLineOf, COMBINES, type Item } from "../../core/model/item.ts";
import type { Limits } from "../../core/model/limits.ts";
import { suggest } from "../../core/model/suggest.ts";
import { lookalikeAdvice } from "../../core/model/typing-advice.ts";
import { TextRanges } from "../../core/syntax/ranges.ts";
import { placeIn, readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord, type YamlPath } from "../../core/syntax/yaml/values.ts";
import { frontmatterOf } from "../project/item-file.ts";
import type { Project } from "../project/project.ts";

/** A key that looks meant to count, and does not. */
export interface KeySlip extends Diagnostic {
  /** Without the key, a score is too high or a review covers too little. */
  readonly harmful: boolean;
}

interface Meaning {
  /** Whether a value suits the key. Without that, `scope: brakes` would pass for a slip. */
  readonly fits: (value: unknown, graph: Graph) => boolean;
  readonly harmful: (item: Item) => boolean;
}

const listOf = (value: unknown): unknown[] => [value].flat();
const isFraction = (value: unknown): boolean =>
  typeof value === "number" ? value >= 0 && value <= 1 : typeof value === "string" && /^0?[.,]\d+$|^[01]$/.test(value);
const isAmount = (value: unknown): boolean =>
  typeof value === "number" || (typeof value === "string" && /^[\d.,]+ ?%?$/.test(value));
const byExpert = (fits: (value: unknown) => boolean) => (value: unknown) =>
  isRecord(value) ? Object.values(value).some(fits) : fits(value);
const isTyped = (value: unknown): boolean => listOf(value).some((entry) => isRecord(entry) && "type" in entry);
const isFlag = (value: unknown): boolean => typeof value === "boolean";
const isReason = (value: unknown): boolean => typeof value === "string" && /\S\s+\S/.test(value);
const scored = ({ normative }: Item): boolean => normative;
const never = (): boolean => false;

const MEANINGS: Readonly<Record<string, Meaning>> = {
  completeness: { fits: byExpert(isAmount), harmful: scored },
  evidence: { fits: isTyped, harmful: scored },
  references: { fits: isTyped, harmful: () => true },
  defeats: {
    fits: (value, graph) =>
      listOf(value)
        .flatMap((names) => (typeof names === "string" ? names.split(",") : []))
        .some((name) => graph.node(name.trim()) !== undefined),
    harmful: () => true,
  },
  confirmed: { fits: (value) => value === true, harmful: ({ defeats }) => defeats !== undefined },
  combine: { fits: (value) => COMBINES.some((name) => name === value), harmful: scored },
  bounds: { fits: (value) => Array.isArray(value) && value.length > 1 && isFraction(value[0]), harmful: scored },
  // A validator with no expert score counts in full.
  score: { fits: byExpert(isFraction), harmful: ({ normative, evidence }) => normative && evidence.length > 0 },
  strength: { fits: isFraction, harmful: never },
  normative: { fits: isFlag, harmful: never },
  public: { fits: isFlag, harmful: never },
  accepted: { fits: isReason, harmful: never },
  waived: { fits: isReason, harmful: never },
};
const NAMES = Object.keys(MEANINGS);
const KNOWN = [...NAMES, "informative", "level", "publish", "fallacies", "gsn"];

/** Of one item: each place costs a pass over its frontmatter. */
const MOST_SLIPS = 20;
const BUILT_IN = /^(?:file|section|lines|value|glob|symbol|gitlab|url|git|artifact|module)$/;

/** A cheap sieve, since every item passes through it: a line with an unknown key, or a known key that is indented. */
const UNUSUAL = new RegExp(
  `^(?:(?!(?:${KNOWN.join("|")}):)(?:([\\w-]+):|[^\\n #-])| +(?:${NAMES.join("|")}) *:)`,
  "gm",
);

/** A text that opens with keys: they were typed below the closing dashes, or pasted as a second frontmatter. */
const KEYS_IN_TEXT = new RegExp(`^(?:---[ \\t]*\\n)?(?=(?:${KNOWN.join("|")}):)`);

type Nearest = (key: string) => string | undefined;

/** A project's own keys recur in every item, and should cost no second reading of it. */
function mayHaveSlip(frontmatter: string, nearest: Nearest): boolean {
  UNUSUAL.lastIndex = 0;
  for (let match = UNUSUAL.exec(frontmatter); match; match = UNUSUAL.exec(frontmatter)) {
    if (match[1] === undefined || nearest(match[1]) !== undefined) return true;
  }
  return frontmatter.startsWith(" ");
}

/** Unknown keys are legal, so only one with a near name and a fitting value counts. */
export async function keySlips(items: Iterable<Item>, { graph, settings }: Project): Promise<KeySlip[]> {
  const slips: KeySlip[] = [];
  const meanings = new Map<string, string | undefined>();
  const nearest: Nearest = (key) => {
    if (!meanings.has(key)) meanings.set(key, suggest(key.normalize("NFKC"), NAMES));
    return meanings.get(key);
  };
  for (const item of items) {
    if (KEYS_IN_TEXT.test(item.text)) slips.push(...(await belowFrontmatter(item, graph, settings.limits)));
    if (!mayHaveSlip(item.frontmatter, nearest)) continue;
    const yaml = frontmatterOf(item);
    const data = await readYaml(yaml, settings.limits);
    if (!isRecord(data)) continue;
    const found = [...misspelt(item, data, graph, nearest), ...indented(item, data, graph)];
    for (const { path, harmful, nextStep } of found.slice(0, MOST_SLIPS)) {
      const { file, line } = await placeIn(yaml, path);
      const effect = harmful ? ", so a score or a review may promise too much" : "";
      const message = `the key ${String(path.at(-1))} of ${item.name} is ignored${effect}`;
      slips.push({ ...warning("misspelt-key", message, nextStep, { file, line }), item: item.name, harmful });
    }
  }
  return slips;
}

async function belowFrontmatter(item: Item, graph: Graph, limits: Limits): Promise<KeySlip[]> {
  const [text = ""] = item.text.replace(KEYS_IN_TEXT, "").split(/\n(?![ \t]|- |[\w-]+:)/, 1);
  let data: unknown;
  try {
    data = await readYaml({ text, file: item.path, firstLine: 1 }, limits);
  } catch (error) {
    // Prose, then.
    diagnosticsOf(error);
  }
  const entries = new TextRanges(text, item.textLine + (item.text.startsWith("---") ? 1 : 0)).entries();
  return Object.entries(MEANINGS).flatMap(([key, { fits, harmful }]) => {
    if (!isRecord(data) || !fits(data[key], graph) || !harmful(item)) return [];
    const message = `the key ${key} of ${item.name} is ignored, so a score or a review may promise too much`;
    const nextStep = "it is below the frontmatter, and so is text: move it above this line of dashes";
    const at = { file: item.path, line: closingLineOf(item), range: entries.get(key) };
    return { ...warning("misspelt-key", message, nextStep, at), item: item.name, harmful: true };
  });
}

interface Slip {
  readonly path: YamlPath;
  readonly harmful: boolean;
  readonly nextStep: string;
}

type Keys = Readonly<Record<string, unknown>>;

function* misspelt(item: Item, data: Keys, graph: Graph, nearest: Nearest): Generator<Slip> {
  for (const [key, value] of Object.entries(data)) {
    if (KNOWN.includes(key)) continue;
    // Indented with the wrong kind of space, it has dropped out of the map above it.
    const spaces = /^\s/.test(key) ? lookalikeAdvice(key) : undefined;
    if (spaces !== undefined) {
      yield { path: [key], harmful: true, nextStep: spaces };
      continue;
    }
    const meant = nearest(key) ?? "";
    const meaning = MEANINGS[meant];
    if (!meaning?.fits(value, graph) || (meant in data && key.toLowerCase() !== meant)) continue;
    yield { path: [key], harmful: meaning.harmful(item), nextStep: `did you mean ${meant}?` };
  }
}

/** In the maps that Surety reads. A plugin's reference or configuration may have its own use for such a key. */
function* indented(item: Item, data: Keys, graph: Graph): Generator<Slip> {
  for (const parent of ["score", "completeness", "publish", "evidence", "references"]) {
    for (const [index, map] of listOf(data[parent]).entries()) {
      if (!isRecord(map) || (parent === "references" && !BUILT_IN.test(String(map.type)))) continue;
      for (const [key, { fits, harmful }] of Object.entries(MEANINGS)) {
        if (key in data || !fits(map[key], graph) || !harmful(item)) continue;
        const path = Array.isArray(data[parent]) ? [parent, index, key] : [parent, key];
        yield { path, harmful: true, nextStep: `it is indented under ${parent}: move it to the start of its line` };
      }
    }
  }
}
