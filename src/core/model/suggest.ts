import { distance } from "fastest-levenshtein";
import { foldName, twinNote } from "./name.ts";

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
