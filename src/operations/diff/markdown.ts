import type { CaseDiff } from "./case-diff.ts";
import { notesOf, sectionsOf, type Section } from "./sections.ts";

/** GitHub takes 65,536 characters in a comment, GitLab a million. The rest is room for a job's own words. */
const COMMENT_BYTES = 60_000;
const FRAME_BYTES = 6_000;
const LONGEST_QUOTE = 300;
const MOST_UNFOLDED = 10;

export function diffMarkdown(diff: CaseDiff): string {
  const changes = sectionsOf(diff, code);
  const problems = diff.problems.map(({ message }) => code(message));
  const sections = problems.length > 0 ? [{ title: "Problems", entries: problems }, ...changes] : changes;
  const end = ({ name, commit }: CaseDiff["from"]): string =>
    commit === null
      ? name
      : commit.startsWith(name)
        ? code(commit.slice(0, 10))
        : `${code(name)} (${commit.slice(0, 10)})`;
  const blocks = [
    "## Changes to the assurance case",
    `From ${end(diff.from)} to ${end(diff.to)}.`,
    ...notesOf(diff, changes),
    ...sectionBlocks(sections),
  ];
  return `${blocks.join("\n\n")}\n`;
}

export function sectionBlocks(sections: readonly Section[]): string[] {
  return fitted(sections).map(render);
}

/** In a code span neither host reads markup, mentions, references or quick actions. */
export function code(text: string): string {
  const characters = Array.from(
    text.slice(0, 2 * LONGEST_QUOTE + 2).replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, " "),
  );
  const clipped =
    characters.length > LONGEST_QUOTE ? `${characters.slice(0, LONGEST_QUOTE).join("")}…` : characters.join("");
  const fence = "`".repeat(1 + Math.max(0, ...Array.from(clipped.matchAll(/`+/g), ([run]) => run.length)));
  return fence.length > 1 || clipped === "" ? `${fence} ${clipped} ${fence}` : `${fence}${clipped}${fence}`;
}

interface Fitted {
  readonly section: Section;
  readonly lines: string[];
}

/** Sections take an entry in turn, so that a long one cannot crowd out the others. */
function fitted(sections: readonly Section[]): Fitted[] {
  const all = sections.map((section): Fitted => ({ section, lines: [] }));
  let room = COMMENT_BYTES - FRAME_BYTES;
  const growing = new Set(all);
  while (growing.size > 0) {
    for (const part of growing) {
      const entry = part.section.entries[part.lines.length];
      const line = `- ${[entry].flat().join("\n  - ")}`;
      const bytes = Buffer.byteLength(line) + 1;
      if (entry === undefined || bytes > room) {
        growing.delete(part);
      } else {
        part.lines.push(line);
        room -= bytes;
      }
    }
  }
  return all;
}

function render({ section: { title, entries }, lines }: Fitted): string {
  const left = entries.length - lines.length;
  const list = [...lines, ...(left > 0 ? [`- and ${left} more: run \`surety diff\` for all`] : [])].join("\n");
  const heading = `${title} (${entries.length})`;
  return entries.length > MOST_UNFOLDED
    ? `<details>\n<summary><b>${heading}</b></summary>\n\n${list}\n\n</details>`
    : `### ${heading}\n\n${list}`;
}
