const DECIMAL = /^\s*\+?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?\s*$/;

/** The number that a link's `weight` spells, in range or not. What it accepts may not change: the terms hash rests on it. */
export function weightNumber(written: string): number | undefined {
  return DECIMAL.test(written) ? Number(written) : undefined;
}
