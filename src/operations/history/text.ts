import { stringify } from "csv-stringify/sync";
import { counted } from "../../core/model/wording.ts";
import { formatScore } from "../score/text.ts";
import type { HistoryPoint, HistoryScore, ScoreHistory } from "./schema.ts";

const BARS = "▁▂▃▄▅▆▇█";
const SUBJECT_WIDTH = 50;
const MOST_FILES = 3;

export function historyLines({ items, points }: ScoreHistory): string[] {
  if (items.length === 0) return ["No commit has a claim to score.", ...rowsOf(points, [])];
  const blocks = items.flatMap((item, index) => {
    const series = points.map(({ scores }) => scores.find(({ id }) => id === item));
    return [...(index > 0 ? [""] : []), `${item}  ${sparkline(series)}`, ...rowsOf(points, series)];
  });
  if (!points.some(({ scores }) => scores.some(({ provisional }) => provisional))) return blocks;
  return [...blocks, "", "? Validators were not run, so only a range is known. To run them: --validators all"];
}

/** On a fixed scale from 0 to 1. A provisional score gets no bar, which would pass for a final one. */
function sparkline(series: readonly (HistoryScore | undefined)[]): string {
  const mark = ({ score, provisional }: HistoryScore): string =>
    provisional ? "?" : BARS.charAt(Math.round(score * (BARS.length - 1)));
  return series.map((value) => (value ? mark(value) : "·")).join("");
}

function rowsOf(points: readonly HistoryPoint[], series: readonly (HistoryScore | undefined)[]): string[] {
  const values = points.map((_, index) => valueOf(series[index]));
  const width = values.reduce((most, { length }) => Math.max(most, length), 0);
  return points.map((point, index) => {
    const { commit, date, tags, subject } = point;
    const letters = Array.from(tags.length > 0 ? tags.join(", ") : subject);
    const name = letters.length > SUBJECT_WIDTH ? `${letters.slice(0, SUBJECT_WIDTH - 1).join("")}…` : letters.join("");
    const notes = notesOf(point, series[index]).join("; ");
    const cells = [commit.slice(0, 7), date.slice(0, 10), values[index]?.padEnd(width), name];
    return `  ${cells.join("  ")}${notes && `  (${notes})`}`;
  });
}

function valueOf(value: HistoryScore | undefined): string {
  if (!value) return "-";
  return value.provisional ? `${formatScore(value.score)} to ${formatScore(value.at_most)}` : formatScore(value.score);
}

function notesOf(point: HistoryPoint, value: HistoryScore | undefined): string[] {
  const { gap, source, unresolved, borrowed = [], may_borrow } = point;
  const more = borrowed.length > MOST_FILES ? ` and ${borrowed.length - MOST_FILES} more` : "";
  if (gap) return [`gap: ${gap.reason.replaceAll("\n", " ")}`];
  return [
    !value && "no such claim",
    value?.provisional && "validators not run",
    source === "data_store" && "from the data store",
    unresolved > 0 && `${counted(unresolved, "unresolved reference")} in the case`,
    borrowed.length > 0 && `read with today's ${borrowed.slice(0, MOST_FILES).join(", ")}${more}, not in Git`,
    may_borrow && "its code could read today's ignored files",
  ].filter((note) => typeof note === "string");
}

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
