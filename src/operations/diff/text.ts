import type { CaseDiff } from "./case-diff.ts";
import { notesOf, sectionsOf, type Quote, type Section } from "./sections.ts";

export const plain: Quote = (text) => text.replace(/[\r\n]+/g, " ");

export function diffLines(diff: CaseDiff): string[] {
  const sections = sectionsOf(diff, plain);
  return sectionLines(sections, notesOf(diff, sections));
}

export function sectionLines(sections: readonly Section[], notes: readonly string[]): string[] {
  const blocks = [
    ...sections.map(({ title, entries }) => [
      `${title}:`,
      ...entries.flatMap((entry) => [entry].flat().map((line, index) => `${index === 0 ? "  " : "    "}${line}`)),
    ]),
    ...notes.map((note) => [note]),
  ];
  return blocks.flatMap((lines, index) => (index === 0 ? lines : ["", ...lines]));
}
