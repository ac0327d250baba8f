import { structuredPatch } from "diff";
import { MOST_SHOWN_BYTES, textOf, type Cited, type Content, type ItemVersion } from "../../case/compare/versions.ts";
import { remembered } from "../../core/model/remembered.ts";
import { canonicalJson, type Terms } from "../../core/model/terms.ts";
import type { Hunk } from "../../core/protocol/report.ts";
import { toLf } from "../../core/syntax/text.ts";
import type { Change, TermChange } from "./schema.ts";

type Difference = Pick<Change, "hunks" | "note">;

/** Comparing unrelated texts takes quadratic time. */
const MOST_EDITS = 1000;

/** What differs in all that the hash covers. Without `before`, the whole of `after`. */
export async function changesBetween(before: ItemVersion | undefined, after: ItemVersion): Promise<Change[]> {
  if (!before) {
    const text: Change = { part: "text", kind: "present", hunks: whole(" ", after.item.text) };
    return [text, ...(await Promise.all(after.references.map((cited) => oneSided("present", cited))))];
  }
  const changes: Change[] = [];
  for (const part of ["name", "normative", "text"] as const) {
    const [old, value] = [String(before.item[part]), String(after.item[part])];
    if (old !== value) changes.push({ part, kind: "changed", ...diffText(old, value) });
  }
  return [...changes, ...(await referenceChanges(before.references, after.references))];
}

export function diffText(before: string, after: string): Difference {
  const [old, text] = [toLf(before), toLf(after)];
  if (old === text) return { hunks: [], note: "only the line ends or the encoding differ" };
  const ended = (content: string): string => (content.endsWith("\n") ? content : `${content}\n`);
  if (ended(old) === ended(text)) return { hunks: [], note: "only the last line's end differs" };
  const patch = structuredPatch("", "", ended(old), ended(text), "", "", { context: 3, maxEditLength: MOST_EDITS });
  if (patch) return { hunks: patch.hunks };
  return { hunks: [...whole("-", old), ...whole("+", text)], note: "too much differs to compare line by line" };
}

async function referenceChanges(before: readonly Cited[], after: readonly Cited[]): Promise<Change[]> {
  const left = new Set(before);
  const pairs = new Map<number, Cited>();
  const tests: ((old: Cited, cited: Cited, index: number) => boolean)[] = [
    (old, cited) => old.origin === cited.origin && old.sha === cited.sha,
    (old, cited) => old.origin === cited.origin,
    (old, cited) => old.sha === cited.sha,
    (old, cited, index) => old.type === cited.type && before[index] === old,
  ];
  for (const matches of tests) {
    for (const [index, cited] of after.entries()) {
      const old = pairs.has(index) ? undefined : [...left].find((other) => matches(other, cited, index));
      if (old && left.delete(old)) pairs.set(index, old);
    }
  }
  const changes: Change[] = [];
  for (const [index, cited] of after.entries()) {
    const old = pairs.get(index);
    if (!old) changes.push(await oneSided("added", cited));
    else if (old.sha !== cited.sha) changes.push(await compared(old, cited));
  }
  for (const old of left) changes.push(await oneSided("removed", old));
  const kept = after.flatMap((_, index) => pairs.get(index) ?? []);
  if (before.filter((old) => !left.has(old)).some((old, index) => old.sha !== kept[index]?.sha)) {
    const [old, order] = [before, after].map((list) => list.map(({ origin }) => origin).join("\n"));
    changes.push({ part: "reference", kind: "reordered", ...diffText(old ?? "", order ?? "") });
  }
  return changes;
}

/** By the content that each shows, so that a change which many items cite is worked out and held once. */
const changesOf = new WeakMap<Cited, Map<string, Promise<Change>>>();

function shared(cited: Cited, key: string, make: () => Promise<Change>): Promise<Change> {
  return remembered(
    remembered(changesOf, cited, () => new Map<string, Promise<Change>>()),
    key,
    make,
  );
}

function compared(before: Cited, after: Cited): Promise<Change> {
  return shared(after, `${before.sha} ${before.origin}`, () => compareAnew(before, after));
}

function oneSided(kind: "added" | "removed" | "present", cited: Cited): Promise<Change> {
  return shared(cited, kind, () => showWhole(kind, cited));
}

async function compareAnew(before: Cited, after: Cited): Promise<Change> {
  const [old, content] = [await before.content(), await after.content()];
  const [oldText, text] = [textOf(old), textOf(content)];
  const { hunks, note } =
    oldText !== undefined && text !== undefined
      ? diffText(oldText, text)
      : {
          hunks: text === undefined ? [] : whole(" ", text),
          note: `was ${summary(before, old)}; is ${summary(after, content)}`,
        };
  const notes = [before.origin !== after.origin && `in place of ${before.origin}`, note].filter(Boolean).join("; ");
  return { part: "reference", kind: "changed", origin: after.origin, hunks, ...(notes && { note: notes }) };
}

async function showWhole(kind: "added" | "removed" | "present", cited: Cited): Promise<Change> {
  const content = await cited.content();
  const text = textOf(content);
  const sign = ({ added: "+", removed: "-", present: " " } as const)[kind];
  const shown = text === undefined ? { hunks: [], note: summary(cited, content) } : { hunks: whole(sign, text) };
  return { part: "reference", kind, origin: cited.origin, ...shown };
}

function summary({ sha }: Cited, content: Content): string {
  const hash = `hash ${sha.slice(0, 12)}`;
  if (!(content instanceof Uint8Array)) return `${hash} (${content.omitted})`;
  const kind = content.length > MOST_SHOWN_BYTES ? "too large to show" : content.includes(0) ? "binary" : "text";
  return `${hash} (${kind}: ${content.length} bytes)`;
}

function whole(sign: " " | "-" | "+", text: string): Hunk[] {
  if (text === "") return [];
  const lines = toLf(text).replace(/\n$/, "").split("\n");
  const [oldLines, newLines] = [sign === "+" ? 0 : lines.length, sign === "-" ? 0 : lines.length];
  return [{ oldStart: 1, oldLines, newStart: 1, newLines, lines: lines.map((line) => sign + line) }];
}

export function termChanges(before: Terms, after: Terms): TermChange[] {
  const keys = Object.keys({ ...before, ...after }) as (keyof Terms)[];
  return keys
    .filter((key) => canonicalJson(before[key]) !== canonicalJson(after[key]))
    .map((key) => ({ key, before: before[key] ?? null, after: after[key] ?? null }));
}
