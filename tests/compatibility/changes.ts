import { WHO_ACCEPTED } from "./accepted-by.ts";
import { FULLER_ARTIFACTS } from "./artifacts.ts";
import { PAST_A_BROKEN_ITEM } from "./broken-item.ts";
import type { Change } from "./compare.ts";
import { FULLER_DIFF } from "./diff.ts";
import { NAMING_THE_GATE } from "./gate.ts";
import { BETTER_PLACES } from "./places.ts";
import { RANGES } from "./ranges.ts";
import { SPACED_GRAPHS } from "./spaced.ts";

/**
 * Every way in which today's answers may differ from a release's, other than by added keys. Entries apply in order.
 * Each has `answers`, `kind` and `reason`, and one of these:
 *
 *   replace: "A-1.md:1:1", with: "A-1.md:3:1"                  text, also inside the strings of JSON
 *   where: { code: "x", at: { line: 1 } }, set: { at: { line: 3 } }   each JSON object that fits
 *   in: "stdout", at: "/findings/1", insert: [{ code: "x" }]   new entries of a JSON list
 *   in: "stdout", at: "/errors", becomes: 2                    one JSON value
 *   in: "code", becomes: 2                                     a whole part
 */
export const CHANGES: readonly Change[] = [
  ...PAST_A_BROKEN_ITEM,
  ...BETTER_PLACES,
  ...NAMING_THE_GATE,
  ...FULLER_ARTIFACTS,
  ...SPACED_GRAPHS,
  ...RANGES,
  ...WHO_ACCEPTED,
  ...FULLER_DIFF,
];

// These are reworded too, but no recorded answer holds them, so an entry above would count as unused:
// - "one word too many: X" is now "unexpected argument: X", which is what other tools say.
// - The help is grouped by task, is wrapped, and leaves out the flags that exist only for trudag's scripts.
