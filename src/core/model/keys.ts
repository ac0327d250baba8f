import { isRecord } from "../syntax/yaml/values.ts";
import type { Evidence, ItemKeys, Judgement, Reference } from "./item.ts";

export type KeyName = keyof ItemKeys;

export interface KnownKey {
  /** The kind of its value. `frontmatter.ts` has a schema for each kind. */
  readonly value: string;
  /** For editors, by way of the JSON Schema. */
  readonly description: string;
  /** `quickKeys` checks it. An item with any other known key needs the schema. */
  readonly isQuick?: true;
  /** It is among the terms that a review records under `strict`. A new term must be absent by default. */
  readonly isTerm?: true;
  /** A file with this key is taken for an item. A manual's pages have frontmatter too, but not these keys. */
  readonly marksItem?: true;
  /** Whether ignoring it could leave a score too high, or a review too narrow. Without this, no misspelling is sought. */
  readonly matters?: (item: ItemKeys) => boolean;
}

const always = (): boolean => true;
const never = (): boolean => false;
const ifScored = ({ normative }: ItemKeys): boolean => normative;

/** Every frontmatter key that has a meaning. A new one is an entry here, and its type in `ItemKeys`. */
export const KEYS = {
  completeness: {
    value: "completeness",
    description: "How far the children, if all true, establish this claim, from 0 to 1. The default is 1.",
    isQuick: true,
    isTerm: true,
    matters: ifScored,
  },
  evidence: {
    value: "validators",
    description: "A validator, or several, whose results multiply.",
    isQuick: true,
    isTerm: true,
    marksItem: true,
    matters: ifScored,
  },
  references: {
    value: "references",
    description: "What the item cites. A change to any voids its review.",
    isQuick: true,
    marksItem: true,
    matters: always,
  },
  defeats: {
    value: "names",
    description: "The claims about which this item states a doubt.",
    isTerm: true,
    matters: always,
  },
  confirmed: {
    value: "flag",
    description: "True if this doubt has proved right.",
    isTerm: true,
    matters: ({ defeats }) => defeats !== undefined,
  },
  combine: {
    value: "combine",
    description: "How the children add up. The default is in the settings.",
    isTerm: true,
    matters: ifScored,
  },
  bounds: {
    value: "bounds",
    description: "Low and high, round a leaf's expert score.",
    isTerm: true,
    matters: ifScored,
  },
  score: {
    value: "score",
    description: "Confidence in a leaf, from 0 to 1. A map by expert counts as its mean.",
    isQuick: true,
    isTerm: true,
    marksItem: true,
    // A validator with no expert score counts in full.
    matters: ({ normative, evidence }) => normative && evidence.length > 0,
  },
  strength: {
    value: "strength",
    description: "How much of the claim this doubt takes away. The default is 1.",
    isTerm: true,
    matters: never,
  },
  normative: {
    value: "trueByDefault",
    description: "False for prose, which has no links and no score.",
    isQuick: true,
    marksItem: true,
    matters: never,
  },
  public: {
    value: "flag",
    description: "If any item is public, consumers may cite only those.",
    isTerm: true,
    matters: never,
  },
  accepted: { value: "reason", description: "The reason for living with this doubt.", isTerm: true, matters: never },
  waived: {
    value: "reason",
    description: "The reason why this imported need is not met.",
    isTerm: true,
    matters: never,
  },
  publish: { value: "placement", description: "The item's place in the report." },
  level: {
    value: "level",
    description: "Dotted numbers that order the report. Unless quoted, 1.10 is 1.1.",
    isQuick: true,
  },
  gsn: { value: "gsn", description: "What gsn-import kept of the element or module, for gsn-export." },
  fallacies: { value: "fallacies", description: "Known weaknesses of the argument, by name." },
} as const satisfies Record<KeyName, KnownKey>;

export type ValueKind = (typeof KEYS)[KeyName]["value"];

/** In the table's order. */
export function keysWhere(test: (key: KnownKey) => unknown): KeyName[] {
  return (Object.keys(KEYS) as KeyName[]).filter((name) => test(KEYS[name]));
}

/** Shared, since most items have no others. */
export const NO_OTHER_KEYS: Readonly<Record<string, unknown>> = Object.freeze({});

export function otherKeysOf(data: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>> {
  const isOther = (key: string): boolean => !Object.hasOwn(KEYS, key);
  const keys = Object.keys(data);
  return keys.some(isOther) ? Object.fromEntries(keys.filter(isOther).map((key) => [key, data[key]])) : NO_OTHER_KEYS;
}

const RARE_KEYS = new Set<string>(keysWhere(({ isQuick }) => !isQuick));

const LEVEL = /^\d+(?:\.\d+)*$/;

const isFraction = (value: unknown): value is number => typeof value === "number" && value >= 0 && value <= 1;

function isJudgement(value: unknown): value is Judgement {
  if (!isRecord(value)) return isFraction(value);
  const values = Object.values(value);
  return values.length > 0 && values.every(isFraction);
}

function hasRareKey(data: Record<string, unknown>): boolean {
  for (const key in data) if (RARE_KEYS.has(key)) return true;
  return false;
}

function hasType(value: unknown): value is Reference & Evidence {
  return isRecord(value) && typeof value.type === "string" && value.type !== "";
}

/**
 * What `frontmatterSchema` gives for common, valid keys; `undefined` for all else. Loading and running the schema
 * would add a tenth to the time of a small project.
 */
export function quickKeys(data: Record<string, unknown>): ItemKeys | undefined {
  const { normative = true, references = [], score, completeness, evidence, level } = data;
  if (typeof normative !== "boolean" || hasRareKey(data)) return undefined;
  if (!Array.isArray(references) || !references.every(hasType)) return undefined;
  if (score !== undefined && !isJudgement(score)) return undefined;
  if (completeness !== undefined && !isJudgement(completeness)) return undefined;
  if (evidence !== undefined && !hasType(evidence)) return undefined;
  const order =
    typeof level === "string" && LEVEL.test(level) ? level : Number.isFinite(level) ? String(level) : undefined;
  if (level !== undefined && order === undefined) return undefined;
  return { normative, references, score, completeness, evidence: evidence ? [evidence] : [], level: order };
}
