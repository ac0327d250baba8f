// The words of messages: counts, quoting, and guesses at what the user meant.
import { distance } from "fastest-levenshtein";
import { foldName, twinNote } from "./name.ts";

/** Such as "1 item" and "2 items". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function shellQuote(word: string): string {
  return `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/** The known names that `name` might be a misspelling of, nearest first. */
export function nearMatches(name: string, known: Iterable<string>, most = 3): string[] {
  const wanted = foldName(name);
  const allowed = Math.min(4, Math.max(wanted.length > 4 ? 2 : 1, Math.floor(wanted.length / 4)));
  const near: [number, string][] = [];
  for (const candidate of known) {
    const folded = foldName(candidate);
    // A name typed without its namespace is as good as one wrong letter.
    const edits = folded.endsWith(`.${wanted}`) ? 1 : distance(wanted, folded);
    if (edits <= allowed) near.push([edits, candidate]);
  }
  return near
    .sort((a, b) => a[0] - b[0])
    .slice(0, most)
    .map(([, candidate]) => candidate);
}

export function suggest(name: string, known: Iterable<string>): string | undefined {
  return nearMatches(name, known, 1)[0];
}

/** A next step: the nearest name if there is one, else `otherwise`. */
export function didYouMean(name: string, known: Iterable<string>, otherwise: string): string {
  const nearest = suggest(name, known);
  if (nearest === undefined) return otherwise;
  // Such a name looks the same as the one that was typed.
  const note = nearest.normalize() === name.normalize() ? twinNote(name, [nearest]) : undefined;
  return note === undefined ? `did you mean ${nearest}?` : `${note}: copy the name from here`;
}

/** The next step, if this text is a number with a comma in it. */
export function commaAdvice(text: string): string | undefined {
  if (!/^\s*\d*(?:,\d+)+\s*(?:%\s*)?$/.test(text)) return undefined;
  const advice = `write a decimal point, not a comma: ${text.replace(",", ".").trim()}`;
  if (!/^\s*[1-9]\d{0,2}(?:,\d{3})+\s*$/.test(text)) return advice;
  return "write thousands with no comma, and a decimal point, not a comma";
}

/** For a comma that YAML or DOT took for the end of a value. */
export const SPLIT_NUMBER = "write a decimal point, not a comma";

/** The next step, if this text holds a character that only looks like YAML's syntax. */
export function lookalikeAdvice(text: string): string | undefined {
  if (/(?:^|[:-])[ \t]*[\u00a0\u202f\u3000]|[\u00a0\u202f\u3000]:/.test(text))
    return "replace the no-break space, or wide space, with an ordinary one";
  return /^[^:]*\uff1a/.test(text) ? 'replace the full-width colon with ": "' : undefined;
}

/** A score, or the range that it lies in: "0.40", or "0.00 to 0.80". */
export function formatRange(low: number, high: number, digits: number): string {
  const [from, to] = [low.toFixed(digits), high.toFixed(digits)];
  return from === to ? from : `${from} to ${to}`;
}
