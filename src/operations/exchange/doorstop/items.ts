import { posix } from "node:path";
import { layoutOf, trimNewlines } from "../../../case/project/item-layout.ts";
import { diagnosticsOf, fail, failOnAny, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { refuseOverLimit, type Limits } from "../../../core/model/limits.ts";
import { decodeText, lineAt, toLf } from "../../../core/syntax/text.ts";
import { exactJson } from "../../../core/syntax/yaml/exact.ts";
import { placeIn } from "../../../core/syntax/yaml/read.ts";
import type { YamlText } from "../../../core/syntax/yaml/values.ts";
import type { Source } from "../../../system/files/source.ts";
import type { Document } from "./documents.ts";
import { entriesOf, strip, stripEnd, typedText } from "./python-text.ts";
import { compareUids, isUid, itemName, uidKey } from "./uid.ts";

/** A hash; `true` where somebody vouched by hand; `false` where there is none. */
export type Stamp = string | boolean;

export interface DoorstopItem {
  readonly uid: string;
  /** Its name in the graph. */
  readonly name: string;
  readonly document: Document;
  readonly yaml: YamlText;
  /** Every key of its YAML, with the types that `exactJson` gives. */
  readonly values: ReadonlyMap<string, unknown>;
  readonly text: string;
  readonly header: string;
  readonly level: string;
  readonly ref: string;
  readonly active: boolean;
  readonly derived: boolean;
  readonly normative: boolean;
  readonly reviewed: Stamp;
  readonly references: readonly ReadonlyMap<string, unknown>[];
  /** Its parents, sorted. */
  readonly links: readonly { readonly uid: string; readonly stamp: Stamp }[];
}

/** The items of all documents. Every file that cannot be read is reported at once. */
export async function readItems(
  source: Source,
  documents: readonly Document[],
  limits: Limits,
  notes: Diagnostic[],
): Promise<DoorstopItem[]> {
  const items: DoorstopItem[] = [];
  const problems: Diagnostic[] = [];
  for (const document of documents) {
    for (const file of itemFiles(document)) {
      try {
        const bytes = source.read(file, limits.item_bytes);
        if (bytes.length > limits.item_bytes) refuseOverLimit(limits, "item_bytes", "the item's file", { file });
        const content = toLf(decodeText(bytes, file));
        if (!isMarkdown(file) || /^\s*---/.test(content)) items.push(await parse(file, content, document, limits));
        else
          notes.push(warning("not-an-item", "left out: it has no frontmatter", "add some if it is an item", { file }));
      } catch (error) {
        problems.push(...diagnosticsOf(error));
      }
    }
  }
  failOnAny(problems);
  return items;
}

const uidOf = (path: string): string => posix.parse(path).name;
const isMarkdown = (path: string): boolean => /\.md$/i.test(path);

/** A file of the other format counts only if it has the document's prefix and is no copy of an item. */
function itemFiles({ files, markdown, prefix }: Document): string[] {
  const named = files.filter((path) => /\/[^./][^/]*\.(?:ya?ml|md)$/i.test(`/${path}`) && isUid(uidOf(path)));
  const nameKey = (path: string): string => uidKey(itemName(uidOf(path), prefix));
  const own = new Set(named.filter((path) => isMarkdown(path) === markdown).map(nameKey));
  const isStray = (path: string): boolean =>
    itemName(uidOf(path), prefix).startsWith(`${prefix}-`) && !own.has(nameKey(path));
  return named.filter((path) => isMarkdown(path) === markdown || isStray(path));
}

async function parse(file: string, content: string, document: Document, limits: Limits): Promise<DoorstopItem> {
  const { yaml, body } = isMarkdown(file)
    ? splitMarkdown(file, content)
    : { yaml: { text: content, file, firstLine: 1 } };
  const refuse = async (key: string, expected: string): Promise<never> =>
    fail("doorstop-item", `${key} must be ${expected}`, "correct it, then migrate again", await placeIn(yaml, [key]));
  const entries = entriesOf((await exactJson(yaml, [], limits)) ?? { map: [] });
  if (!entries) {
    const nextStep = "correct it, or move it out of the document's folder if it is no item";
    fail("doorstop-item", "a Doorstop item must be a map of keys to values", nextStep, { file, line: yaml.firstLine });
  }
  const values = new Map([...entries, ...Object.entries(body ?? {})]);
  for (const key of ["text", "header", "ref"]) {
    if (Array.isArray(values.get(key)) || entriesOf(values.get(key))) await refuse(key, "text");
  }
  const listOf = async (key: string): Promise<unknown[]> => {
    const value = values.get(key) ?? [];
    return Array.isArray(value) ? (value as unknown[]) : refuse(key, "a list");
  };
  const references = (await listOf("references")).map((reference) => new Map(entriesOf(reference)));
  const isComplete = (reference: Map<string, unknown>): boolean =>
    reference.get("type") === "file" ? textOf(reference.get("path")) !== "" : textOf(reference.get("type")) !== "";
  if (!references.every(isComplete)) await refuse("references", "a list of maps, each with a type and a path");
  const links = (await listOf("links")).map(linkOf).filter(({ uid }) => uid !== "");
  const flag = (key: string, absent: boolean): boolean => (values.has(key) ? isTrue(values.get(key)) : absent);
  const level = values.get("level");
  return {
    uid: uidOf(file),
    name: itemName(uidOf(file), document.prefix),
    document,
    yaml,
    values,
    text: paragraphs(values.get("text")),
    header: paragraphs(values.get("header")),
    level: (Array.isArray(level) ? level.map(textOf).join(".") : textOf(level)) || "1.0",
    ref: strip(textOf(values.get("ref"))),
    active: flag("active", true),
    derived: flag("derived", false),
    normative: flag("normative", true),
    reviewed: stampOf(values.get("reviewed")),
    references,
    // Of two links to one parent, the first counts.
    links: [...new Map(links.toReversed().map((link) => [uidKey(link.uid), link])).values()].sort((a, b) =>
      compareUids(a.uid, b.uid),
    ),
  };
}

/** A first line that is a top-level heading is the header, and no part of the text. */
function splitMarkdown(file: string, content: string): { yaml: YamlText; body?: { text: string; header?: string } } {
  const { yamlStart, yamlEnd, textStart } = layoutOf(content, file);
  const yaml = { text: content.slice(yamlStart, yamlEnd), file, firstLine: lineAt(content, yamlStart) };
  const text = strip(content.slice(textStart).replace(/^-+/, ""));
  const heading = /^#[ \t]+(\S.*)(?:\s*\n|$)/.exec(text);
  return { yaml, body: heading ? { header: heading[1], text: text.slice(heading[0].length) } : { text } };
}

export function textOf(value: unknown): string {
  return value === undefined || value === null ? "" : typedText(value).text;
}

function paragraphs(value: unknown): string {
  return trimNewlines(textOf(value)).split("\n").map(stripEnd).join("\n");
}

function isTrue(value: unknown): boolean {
  return ["true", "yes", "enabled", "1"].includes(textOf(value).trim().toLowerCase());
}

function stampOf(value: unknown): Stamp {
  return isTrue(value) || (value !== false && textOf(value)) || false;
}

/** Written `UID`, `UID:stamp` or `UID: stamp`. */
function linkOf(value: unknown): DoorstopItem["links"][number] {
  const [uid = "", stamp] = entriesOf(value)?.[0] ?? textOf(value).split(":");
  return { uid, stamp: stampOf(stamp) };
}
