import type { Output } from "./terminal.ts";

/** Prints each heading that has lines, with its lines indented, and says whether there were any. */
export function printSections(out: Output, sections: Readonly<Record<string, readonly string[]>>): boolean {
  const filled = Object.entries(sections).filter(([, lines]) => lines.length > 0);
  for (const [heading, lines] of filled) {
    out.line(`${heading}:`);
    for (const line of lines) out.line(`  ${line}`);
  }
  return filled.length > 0;
}
