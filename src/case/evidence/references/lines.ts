import { posix } from "node:path";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import { substringIndex } from "../../../core/model/lookup.ts";
import { nearMatches } from "../../../core/model/wording.ts";
import type { ReferenceType } from "../types.ts";
import { citedPart, citedText, listOf, quoted, refuseKey } from "./cited-part.ts";
import { citedPath } from "./file.ts";

/** A line number from 1, or a text that marks the line. */
type Bound = number | string;

interface CitedFile {
  readonly path: string;
  readonly lines: readonly string[];
  readonly candidates: ReturnType<typeof substringIndex>;
}

/** The lines `from` and `to`, and those between. */
export const linesReference: ReferenceType = ({ reference }, context) => {
  const path = citedPath(reference, context.source);
  const [from, to] = [readBound(reference, "from"), readBound(reference, "to")];
  const lines = context.once(`lines ${path}`, () => citedText(path, context).replace(/\n$/, "").split("\n"));
  const candidates = context.once(`line-index ${path}`, () => substringIndex(lines));
  const first = lineOf(from, { path, lines, candidates }, 0);
  const last = to === from ? first : lineOf(to, { path, lines, candidates }, first);
  if (last < first) fail("bad-reference", `"to" (line ${last}) is above "from" (line ${first})`, "swap them");
  const text = `${lines.slice(first - 1, last).join("\n")}\n`;
  if (text.trim() === "") fail("empty-target", `lines ${first} to ${last} of ${path} are blank`, "correct from and to");
  const origin = `${path}, lines ${JSON.stringify(from)} to ${JSON.stringify(to)}`;
  return citedPart("lines", origin, text, posix.extname(path).slice(1));
};

function readBound(reference: Reference, key: string): Bound {
  const bound = reference[key];
  if (typeof bound === "number" && Number.isInteger(bound) && bound >= 1) return bound;
  if (typeof bound === "string" && /^[^\r\n]+$/.test(bound.trim())) return bound;
  refuseKey(reference, key, "a line number from 1, or in quotes a text that only that line holds");
}

/** A marker is looked for below line `after`. */
function lineOf(bound: Bound, { path, lines, candidates }: CitedFile, after: number): number {
  if (typeof bound === "number") {
    if (bound <= lines.length) return bound;
    fail("missing-target", `${path} has no line ${bound}: it ends at line ${lines.length}`, "correct from and to");
  }
  const holding = candidates([bound])
    .filter((index) => index >= after && lines[index]?.includes(bound))
    .map((index) => index + 1);
  // Otherwise "// BEGIN a" could not be told from "// BEGIN ab".
  const whole = holding.filter((line) => lines[line - 1]?.trim() === bound.trim());
  const found = whole.length === 1 ? whole : holding;
  const numbered = /^[1-9]\d*$/.test(bound) && Number(bound) <= lines.length;
  if (numbered && (found.length !== 1 || (whole.length !== 1 && found[0] !== Number(bound)))) {
    const message = `${quoted(bound)} could be a line number of ${path}, or a text to look for`;
    fail("ambiguous-target", message, "for the line number, remove the quotes; else use a longer text");
  }
  if (found[0] && found.length === 1) return found[0];
  const where = after > 0 ? `${path} below line ${after}` : path;
  if (found.length > 1) {
    const message = `${found.length} lines of ${where} hold ${quoted(bound)}: ${describe(found, lines)}`;
    fail("ambiguous-target", message, "use a longer text, or mark the line with a comment of its own");
  }
  const near = nearLines(bound, lines);
  const nextStep = near.length > 0 ? `the nearest are ${describe(near, lines)}` : "restore the marker, or correct it";
  fail("missing-target", `no line of ${where} holds ${quoted(bound)}`, nextStep);
}

/** Compares the marker with what starts at each word of each line. */
function nearLines(marker: string, lines: readonly string[]): number[] {
  const wanted = marker.trim();
  const pieces = (line: string): string[] =>
    Array.from(line.matchAll(/\w+|\S/g), ({ index }) => line.slice(index, index + wanted.length));
  return lines.flatMap((line, index) => (nearMatches(wanted, pieces(line), 1).length > 0 ? index + 1 : []));
}

function describe(numbers: readonly number[], lines: readonly string[]): string {
  return listOf(numbers.map((line) => `${quoted(lines[line - 1]?.trim().slice(0, 80) ?? "")} (line ${line})`));
}
