const UNIT_SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

export const DURATION_FORM = "a number and a unit (s, m, h, d or w), such as 7d";

/** In milliseconds; `undefined` if it is no duration. */
export function parseDuration(text: unknown): number | undefined {
  const [, count, unit = ""] = (typeof text === "string" && /^(\d+(?:\.\d+)?) ?([a-z])$/.exec(text)) || [];
  const seconds = UNIT_SECONDS[unit];
  return seconds === undefined ? undefined : Number(count) * seconds * 1000;
}
