import type { GraphFile } from "../../core/syntax/dot/parse.ts";
import { applySplices, insertLine, removeSpan, type Splice } from "../../core/syntax/dot/splice.ts";
import { keyOf, QUOTED, type Span } from "../../core/syntax/dot/syntax.ts";
import { lineEndOf } from "../../core/syntax/text.ts";

interface Mark extends Span {
  readonly key: string;
  readonly comment?: string;
}

const COMMENT = new RegExp(String.raw`${QUOTED}|(/\*[^]*?\*/|(?://|#).*)`, "g");
const GENERATOR = "# Generated using ";

/** The statements, comments and both ends of the graph, in file order. */
function marksOf({ text, nodes, links, body }: GraphFile): Mark[] {
  const marks: Mark[] = [...nodes, ...links].map((entry) => ({
    key: keyOf(entry),
    start: entry.start,
    end: entry.end,
  }));
  const counts = new Map<string, number>();
  let opening = text.search(/\S/);
  for (const { 1: comment, index: start } of text.matchAll(COMMENT)) {
    if (comment === undefined) continue;
    const plain = comment.replace(/\s+/g, " ").trim();
    const end = start + comment.length;
    counts.set(plain, (counts.get(plain) ?? 0) + 1);
    marks.push({ key: `\0${counts.get(plain) ?? 0} ${plain}`, comment, start, end });
    if (start === opening) opening = end + text.slice(end).search(/\S/);
  }
  marks.push({ key: "\0{", start: opening, end: opening }, { key: "\0}", start: body.end, end: body.end });
  return marks.sort((a, b) => a.start - b.start);
}

/** What is neither node, link nor comment: the graph's name and its own attributes. */
export function frameOf(file: GraphFile): string {
  let frame = "";
  let at = 0;
  for (const { start, end } of marksOf(file)) {
    frame += file.text.slice(at, Math.max(at, start));
    at = Math.max(at, end);
  }
  return (frame + file.text.slice(at)).replace(/[\s;]/g, "");
}

/** The text of `target`, with the comments that `side` has added to `base`, and without those that it has removed. */
export function carryComments(target: GraphFile, base: GraphFile, side: GraphFile): string {
  const { text } = target;
  const byKey = (file: GraphFile): Map<string, Mark> => new Map(marksOf(file).map((mark) => [mark.key, mark]));
  const [here, before, after] = [byKey(target), byKey(base), byKey(side)];
  const isGone = ({ key, comment }: Mark): boolean => comment !== undefined && before.has(key) && !after.has(key);
  const kept = new Map([...here].filter(([, mark]) => !isGone(mark)));
  const hasGenerator = [...kept.values()].some(({ comment }) => comment?.startsWith(GENERATOR));
  const marks = [...after.values()];
  // For each mark, the nearest one from there on that the target has too.
  const anchors = marks.map(({ key }) => kept.get(key));
  for (let index = marks.length - 2; index >= 0; index--) anchors[index] ??= anchors[index + 1];
  const added = marks.flatMap(({ key, comment, start }, index): Splice[] => {
    if (comment === undefined || before.has(key) || here.has(key)) return [];
    if (hasGenerator && comment.startsWith(GENERATOR)) return [];
    const previous = marks[index - 1];
    const gap = previous && previous.end <= start ? side.text.slice(previous.end, start) : "\n";
    const beside = /^[ \t]*$/.test(gap) ? kept.get(previous?.key ?? "") : undefined;
    if (beside && /^[\r\n]/.test(text.charAt(beside.end)))
      return [{ start: beside.end, end: beside.end, text: gap + comment }];
    const next = beside ?? anchors[index + 1];
    return [insertLine(text, next?.start ?? text.length, comment, lineEndOf(text))];
  });
  return applySplices(text, [...added, ...[...here.values()].filter(isGone).map((mark) => removeSpan(text, mark))]);
}
