// A unified hunk, laid out in two columns.
import { diffWordsWithSpace } from "diff";
import type { ReportChange } from "../../../../core/protocol/report.ts";

export interface Piece {
  readonly text: string;
  readonly changed: boolean;
}

export interface Line {
  readonly number: number;
  readonly pieces: readonly Piece[];
}

export interface Row {
  readonly before: Line | undefined;
  readonly after: Line | undefined;
  readonly same: boolean;
}

/** Comparing unrelated lines takes quadratic time, and marks nothing worth seeing. */
const MOST_EDITS = 60;

export function rowsOf({ oldStart, newStart, lines }: ReportChange["hunks"][number]): Row[] {
  const rows: Row[] = [];
  let [old, now] = [oldStart, newStart];
  const removed: string[] = [];
  const added: string[] = [];
  const pairUp = (): void => {
    for (let index = 0; index < Math.max(removed.length, added.length); index++) {
      const [before, after] = piecesOf(removed[index], added[index]);
      rows.push({
        before: before && { number: old++, pieces: before },
        after: after && { number: now++, pieces: after },
        same: false,
      });
    }
    removed.length = added.length = 0;
  };
  for (const line of lines) {
    const text = line.slice(1);
    if (line.startsWith("-")) removed.push(text);
    else if (line.startsWith("+")) added.push(text);
    else {
      pairUp();
      const pieces = plain(text);
      rows.push({ before: { number: old++, pieces }, after: { number: now++, pieces }, same: true });
    }
  }
  pairUp();
  return rows;
}

const plain = (text: string): Piece[] => [{ text, changed: false }];

function piecesOf(before: string | undefined, after: string | undefined): (Piece[] | undefined)[] {
  const words =
    before !== undefined && after !== undefined && diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS });
  if (!words) return [before, after].map((text) => (text === undefined ? undefined : plain(text)));
  return [
    words.filter(({ added }) => !added).map(({ value, removed }) => ({ text: value, changed: removed })),
    words.filter(({ removed }) => !removed).map(({ value, added }) => ({ text: value, changed: added })),
  ];
}
