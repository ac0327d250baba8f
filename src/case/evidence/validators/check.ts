import { fail } from "../../../core/model/diagnostic.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import type { ValidatorResult } from "../types.ts";

/** Rounding may carry a sum of shares just past the range. */
const ROUNDING = 1e-9;
const KEYS = ["score", "bounds", "markdown", "measuredAt", "messages"];
const ISO_TIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

type Messages = NonNullable<ValidatorResult["messages"]>;

const within = (value: unknown, low: number, high: number): value is number =>
  typeof value === "number" && value >= low - ROUNDING && value <= high + ROUNDING;
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

function refuse(type: string, what: string, nextStep: string): never {
  fail("validator-result", `the validator ${type} gave ${what}, so it counts as 0`, nextStep);
}

/** Read apart from the rest, since they may say why the rest is wrong. */
export function checkedMessages(type: string, given: unknown): Messages {
  const messages = (isRecord(given) ? given.messages : undefined) ?? [];
  const nextStep = 'give a list of { severity: "error" or "warning", text }';
  if (!Array.isArray(messages)) refuse(type, "messages that are no list", nextStep);
  return messages.map((message: unknown) => {
    const { severity, text } = isRecord(message) ? message : {};
    if ((severity !== "error" && severity !== "warning") || typeof text !== "string")
      refuse(type, "a message of another form", nextStep);
    return { severity, text };
  });
}

/** A result with any part wrong is not trusted at all. */
export function checkedResult(type: string, given: unknown): Omit<ValidatorResult, "messages"> {
  if (!isRecord(given) || !("score" in given)) refuse(type, "no score", "make it return a result such as { score: 1 }");
  const unknown = Object.keys(given).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) refuse(type, `the unknown key ${unknown}`, `use only ${KEYS.join(", ")}`);
  if (!within(given.score, 0, 1)) {
    const shown = typeof given.score === "number" ? given.score : JSON.stringify(given.score);
    const message = `the validator ${type} gave ${shown}, which counts as 0`;
    fail("validator-range", message, "make it return a number from 0 to 1");
  }
  const score = clamp(given.score, 0, 1);
  const { bounds = null, markdown = null, measuredAt = null } = given;
  if (markdown !== null && typeof markdown !== "string") refuse(type, "markdown that is not text", "give it as text");
  if (measuredAt !== null && !isTime(measuredAt))
    refuse(type, `the time ${JSON.stringify(measuredAt)}`, "give it in ISO 8601, as in 2026-03-01T12:00:00Z");
  return {
    score,
    ...(bounds !== null && { bounds: checkedBounds(type, bounds, score) }),
    ...(markdown !== null && { markdown }),
    ...(measuredAt !== null && { measuredAt }),
  };
}

function isTime(value: unknown): value is string {
  return typeof value === "string" && ISO_TIME.test(value) && !Number.isNaN(Date.parse(value));
}

function checkedBounds(type: string, bounds: unknown, score: number): [number, number] {
  const [low, high] = Array.isArray(bounds) && bounds.length === 2 ? (bounds as unknown[]) : [];
  if (!within(low, 0, score) || !within(high, score, 1))
    refuse(type, `the bounds ${JSON.stringify(bounds)}`, `give [low, high] from 0 to 1, round its score of ${score}`);
  return [clamp(low, 0, score), clamp(high, score, 1)];
}
