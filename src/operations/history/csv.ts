import { stringify } from "csv-stringify/sync";
import type { ScoreHistory } from "./schema.ts";
import { notesOf } from "./text.ts";

const COLUMNS = ["commit", "date", "tags", "subject", "item", "score", "at_least", "at_most", "source", "note"];

/** `score` is empty unless it is final, so that a chart of that column cannot mislead. */
export function historyCsv({ items, points }: ScoreHistory): string {
  const rows = points.flatMap((point) =>
    (items.length > 0 ? items : [""]).map((item) => {
      const value = point.scores.find(({ id }) => id === item);
      const scores = [value?.provisional ? undefined : value?.score, value?.score, value?.at_most];
      const { commit, date, tags, subject, source } = point;
      return [commit, date, tags.join(" "), subject, item, ...scores, source, notesOf(point, value).join("; ")];
    }),
  );
  return stringify([COLUMNS, ...rows], { escape_formulas: true });
}
