import { isRecord } from "../syntax/yaml/values.ts";
import type { Evidence, ItemKeys, Judgement, Reference } from "./item.ts";
import { keysWhere } from "./keys.ts";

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
