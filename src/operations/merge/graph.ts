import { isDeepStrictEqual } from "node:util";
import { checkGraph } from "../../core/model/check-graph.ts";
import { fail, failOnAny } from "../../core/model/diagnostic.ts";
import { DEFAULT_LIMITS } from "../../core/model/limits.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { formatGraphFile } from "../../core/syntax/dot/format.ts";
import { isSpaced } from "../../core/syntax/dot/layout.ts";
import { parseGraphFile, type GraphFile } from "../../core/syntax/dot/parse.ts";
import { applySplices, insertLine, removeSpan, type Splice } from "../../core/syntax/dot/splice.ts";
import { keyOf, QUOTED, render, type Entry, type Span } from "../../core/syntax/dot/syntax.ts";
import { lineEndOf } from "../../core/syntax/text.ts";
import { EntryMerge } from "./entries.ts";
import { CLASH, conflictLines, mapSides, threeWay, type Merged, type Sides } from "./three-way.ts";
import { entriesOf } from "./voided.ts";

// A side that is already in the repository is merged whatever its size.
const LIMITS = { ...DEFAULT_LIMITS, items: Infinity, links: Infinity };
const BY_HAND = "merge the file by hand";

/** Merges three versions of a graph file. An empty base means that both sides added the file. */
export async function mergeGraphFiles(texts: Sides<string>, file: string): Promise<Merged> {
  const parse = (text: string): Promise<GraphFile> => parseGraphFile(text, file, LIMITS);
  const sides = {
    base: await parse(texts.base.trim() === "" ? "digraph G {\n}\n" : texts.base),
    ours: await parse(texts.ours),
    theirs: await parse(texts.theirs),
  };
  for (const { graph } of [sides.ours, sides.theirs]) {
    failOnAny(checkGraph(graph, file).filter(({ code }) => code.startsWith("repeated-")));
  }
  const frames = mapSides(sides, frameOf);
  const frame = threeWay(frames);
  if (frame === CLASH)
    fail("merge-clash", "both sides changed the graph's name or its own attributes", BY_HAND, { file });

  const { entries, clashes, notes } = new EntryMerge(mapSides(sides, (side) => side.graph));
  const [kept, other] = frame === frames.ours ? [sides.ours, sides.theirs] : [sides.theirs, sides.ours];
  const joined = await parse(carryComments(await parse(withEntries(kept, entries)), sides.base, other));
  // The mark of the layout is a comment, so it has come or gone with the other side's.
  const spaced = isSpaced(joined.text);
  const merged = spaced === isSpaced(kept.text) ? joined : await parse(formatGraphFile(joined));
  if (!isDeepStrictEqual(attributesOf(entriesOf(merged)), attributesOf(entries))) {
    fail("merge-clash", "the layout of this file cannot be kept", BY_HAND, { file });
  }

  const { text, body } = merged;
  const lineEnd = lineEndOf(text);
  const linesOf = (side: readonly Entry[]): string[] => side.flatMap((one) => [render(one), ...(spaced ? [""] : [])]);
  const lines = clashes.flatMap(({ ours, theirs }) => conflictLines(linesOf(ours), linesOf(theirs)));
  // The empty first line keeps a marker at the start of its line, however the brace is indented.
  const block = [...(/[ \t]/.test(text.charAt(body.end - 1)) ? [""] : []), ...lines].join(lineEnd);
  return {
    text: lines.length === 0 ? text : applySplices(text, [insertLine(text, body.end, block, lineEnd)]),
    clashes: clashes.map(({ message }) => message),
    notes,
  };
}

function attributesOf(entries: ReadonlyMap<string, Entry>): Map<string, object> {
  return new Map([...entries].map(([key, { attributes }]) => [key, { ...attributes }]));
}

function withEntries(file: GraphFile, wanted: ReadonlyMap<string, Entry>): string {
  const editor = new GraphEditor(file);
  const present = entriesOf(file);
  const removed = new Set(file.nodes.flatMap(({ name }) => (wanted.has(name) ? [] : [name])));
  editor.removeNodes(removed);
  for (const link of file.links) if (!wanted.has(keyOf(link))) editor.removeLink(link.parent, link.child);
  for (const [key, entry] of wanted) {
    const before = present.get(key)?.attributes;
    // A contested node takes its links with it, and those must come back.
    const wasDropped = "parent" in entry && (removed.has(entry.parent) || removed.has(entry.child));
    if (!wasDropped && isDeepStrictEqual(before, entry.attributes)) continue;
    const cleared = Object.fromEntries(Object.keys(before ?? {}).map((name) => [name, undefined]));
    const changes = { ...cleared, ...entry.attributes };
    if ("name" in entry) editor.setNode(entry.name, changes);
    else editor.setLink(entry.parent, entry.child, changes);
  }
  return editor.toString();
}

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
function frameOf(file: GraphFile): string {
  let frame = "";
  let at = 0;
  for (const { start, end } of marksOf(file)) {
    frame += file.text.slice(at, Math.max(at, start));
    at = Math.max(at, end);
  }
  return (frame + file.text.slice(at)).replace(/[\s;]/g, "");
}

/** The text of `target`, with the comments that `side` has added to `base`, and without those that it has removed. */
function carryComments(target: GraphFile, base: GraphFile, side: GraphFile): string {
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
