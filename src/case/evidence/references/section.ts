import MarkdownIt from "markdown-it";
import { fail } from "../../../core/model/diagnostic.ts";
import { lookupBy } from "../../../core/model/lookup.ts";
import { nearMatches } from "../../../core/model/wording.ts";
import type { ReferenceType } from "../types.ts";
import { citedPart, citedText, listOf, quoted, refuseKey } from "./cited-part.ts";
import { citedPath } from "./file.ts";

interface Heading {
  /** As a reader sees it. */
  readonly title: string;
  /** Each way to name it: the title or its markup, with or without leading hashes. */
  readonly names: readonly string[];
  readonly level: number;
  readonly parent: Heading | undefined;
  /** Lines from 0: its own, the first below it, and the first after its section. */
  readonly start: number;
  readonly body: number;
  end?: number;
}

const STEP = " > ";
/** To the parser, its closing dashes would underline a heading, and its comments be headings. */
const FRONTMATTER = /^---[ \t]*\n(?=(?:#.*\n)*[\w"'-][^\n:]*:)[^]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;

const parser = new MarkdownIt({ html: true });
const headingsNamed = lookupBy<Heading>(({ names }) => names);
const tidy = (text: string): string => text.normalize().replace(/\s+/g, " ").trim();

/** A markdown heading, and all up to the next one of its level or above. */
export const sectionReference: ReferenceType = ({ reference }, context) => {
  const path = citedPath(reference, context.source);
  const { heading } = reference;
  if (typeof heading !== "string" || tidy(heading) === "") {
    refuseKey(reference, "heading", "the heading's text, in quotes if it looks like a number or starts with #");
  }
  const text = citedText(path, context);
  const { headings, lines } = context.once(`headings ${path}`, () => ({
    headings: headingsOf(text),
    lines: text.split("\n"),
  }));
  const { start, body, end } = findHeading(tidy(heading), headings, path);
  const section = lines.slice(start, end);
  while (section.at(-1)?.trim() === "") section.pop();
  if (section.length <= body - start) {
    const at = { file: path, line: start + 1 };
    fail("empty-target", `the section ${quoted(heading)} is empty`, "write it, or cite another section", at);
  }
  return citedPart("section", `${path}, section ${quoted(heading)}`, `${section.join("\n")}\n`, "md");
};

function headingsOf(text: string): Heading[] {
  const withoutFrontmatter = text.replace(FRONTMATTER, (block) => block.replace(/[^\n]/g, ""));
  const tokens = parser.parse(withoutFrontmatter, {});
  const headings: Heading[] = [];
  for (const [index, { type, tag, map, level: nesting }] of tokens.entries()) {
    const inline = tokens[index + 1];
    // A heading inside a quotation or a list starts no section of the document.
    if (type !== "heading_open" || nesting > 0 || !map || !inline) continue;
    const level = Number(tag.slice(1));
    let parent = headings.at(-1);
    for (; parent && parent.level >= level; parent = parent.parent) parent.end = map[0];
    const words = (inline.children ?? []).map((part) => {
      return part.type.endsWith("break") ? " " : part.type === "html_inline" ? "" : part.content;
    });
    const title = tidy(words.join(""));
    const names = [title, tidy(inline.content)].flatMap((name) => [name, `${"#".repeat(level)} ${name}`]);
    headings.push({ title, names, level, parent, start: map[0], body: map[1] });
  }
  return headings;
}

function findHeading(wanted: string, headings: readonly Heading[], path: string): Heading {
  const tails = Array.from(wanted.matchAll(/(?<=^| > )/g), ({ index }) => wanted.slice(index));
  const found = headingsNamed(headings, tails).filter((heading) => isNamed(heading, wanted));
  if (found[0] && found.length === 1) return found[0];
  if (found.length > 1) {
    const choices = listOf(found.map((heading) => `${quoted(fullTitle(heading))} (line ${heading.start + 1})`));
    const nextStep = 'name the heading above it too, as in "Parent > Child", or make the headings differ';
    fail("ambiguous-target", `${path} has ${found.length} headings ${quoted(wanted)}: ${choices}`, nextStep);
  }
  const last = wanted.split(STEP).at(-1)?.replace(/^#+ /, "") ?? wanted;
  const misspelt = nearMatches(last, new Set(headings.map(({ title }) => title)));
  const near = headings.filter(
    ({ title }) => misspelt.includes(title) || title.toLowerCase().includes(last.toLowerCase()),
  );
  const titles = (some: readonly Heading[]): string => listOf(some.map((heading) => quoted(fullTitle(heading))));
  const otherwise = headings.length > 0 ? `choose from ${titles(headings)}` : "it has none: cite lines, or the file";
  const nextStep = near.length > 0 ? `did you mean ${titles(near)}?` : otherwise;
  fail("missing-target", `${path} has no heading ${quoted(wanted)}`, nextStep);
}

/** `wanted` is its name, after those of any headings above it. */
function isNamed(heading: Heading, wanted: string): boolean {
  return heading.names.some((name) => {
    if (!wanted.endsWith(STEP + name)) return wanted === name;
    const rest = wanted.slice(0, -(STEP + name).length);
    for (let above = heading.parent; above; above = above.parent) if (isNamed(above, rest)) return true;
    return false;
  });
}

function fullTitle({ parent, title }: Heading): string {
  return parent ? fullTitle(parent) + STEP + title : title;
}
