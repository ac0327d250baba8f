import { isRecord } from "../../../core/syntax/yaml/values.ts";

const TOKEN = /\{\{([^{}\n]*)\}\}|\{(\p{L}[\p{L}\p{M}\p{N}\p{Zs}_.-]*)\}/gu;

/** One spelling for a name in the pattern and in its data, whichever editor wrote each. */
export function dataName(written: string): string {
  return written
    .normalize()
    .replace(/\p{Zs}/gu, " ")
    .trim();
}

/** Replaces each `{token}` in every text within `value`. `{{word}}` gives `{word}`. */
export function fillTokens(value: unknown, valueOf: (token: string) => string): unknown {
  if (typeof value === "string")
    return value.replace(TOKEN, (_, kept: string | undefined, token: string) =>
      kept === undefined ? valueOf(dataName(token)) : `{${kept}}`,
    );
  if (Array.isArray(value)) return value.map((entry) => fillTokens(entry, valueOf));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, fillTokens(entry, valueOf)]));
}

export function tokensIn(value: unknown): string[] {
  const tokens = new Set<string>();
  fillTokens(value, (token) => {
    tokens.add(token);
    return "";
  });
  return [...tokens];
}

export interface Cardinality {
  readonly least: number;
  readonly most: number;
  /** The 3 of "1 of 3". */
  readonly outOf?: number;
}

/** The pattern backtracks badly on a long text. */
const LONGEST_RANGE = 200;
const RANGE = /^(\d+)\s*(?:(\+)|(?:\.{2,3}|[-–…])\s*(\d+|\*|\p{L}+))?(?:[\s-]*of[\s-]*(\d+|\p{L}+))?$/u;

/** A label that is no number or range, such as "n" or "one per hazard", means one or more. */
export function cardinalityOf(label = ""): Cardinality {
  const [, least, plus, most, outOf] =
    RANGE.exec(label.length > LONGEST_RANGE ? "" : label.normalize("NFKC").trim()) ?? [];
  if (least === undefined) return { least: 1, most: Infinity };
  const upper = Number(plus ?? most ?? least);
  return {
    least: Number(least),
    most: Number.isNaN(upper) ? Infinity : upper,
    ...(Number(outOf) >= 0 && { outOf: Number(outOf) }),
  };
}

export function describeCardinality({ least, most }: Cardinality): string {
  if (least === most) return `exactly ${least}`;
  return most === Infinity ? `at least ${least}` : `${least} to ${most}`;
}
