/** What a merge gives. With clashes, the text holds conflict markers. */
export interface Merged {
  readonly text: string;
  /** What only a person can settle. */
  readonly clashes: readonly string[];
  /** What was settled, but is worth knowing. */
  readonly notes: readonly string[];
}

export interface Sides<T> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

export const CLASH = Symbol("clash");

/** The value of the side that changed it. */
export function threeWay<T>(
  { base, ours, theirs }: Sides<T>,
  same: (a: T, b: T) => boolean = Object.is,
): T | typeof CLASH {
  if (same(ours, theirs) || same(base, theirs)) return ours;
  return same(base, ours) ? theirs : CLASH;
}

export function mapSides<T, U>({ base, ours, theirs }: Sides<T>, change: (side: T) => U): Sides<U> {
  return { base: change(base), ours: change(ours), theirs: change(theirs) };
}

export function conflictLines(ours: readonly string[], theirs: readonly string[]): string[] {
  return ["<<<<<<< ours", ...ours, "=======", ...theirs, ">>>>>>> theirs"];
}
