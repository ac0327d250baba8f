// A check returns what is wrong, if anything.

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** `text` holds so many different matches of the pattern. */
export function holds(text, expected, pattern) {
  const found = new Set(text.match(new RegExp(pattern, "gm"))).size;
  return found !== expected && `${found} matches of ${pattern}, not ${expected}`;
}

export const ITEM = /G\d{4}-N\d{6}/;
