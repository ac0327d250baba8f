// Rewrites src/notations/draw/font-widths.ts from the fonts that the package ships.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openSync } from "fontkit";
import { root } from "./root.mjs";

function runsOf(file) {
  const font = openSync(join(root, "node_modules/dejavu-fonts-ttf/ttf", file));
  const runs = [];
  for (const code of font.characterSet.toSorted((a, b) => a - b)) {
    const glyph = font.glyphForCodePoint(code);
    if (glyph.id === 0) continue;
    const width = Math.round((glyph.advanceWidth * 1000) / font.unitsPerEm);
    const last = runs.at(-1);
    if (last && last[0] + last.length - 1 === code) last.push(width);
    else runs.push([code, width]);
  }
  return runs.map((run) => run.map((number) => number.toString(36)).join(",")).join(" ");
}

writeFileSync(
  join(root, "src/notations/draw/font-widths.ts"),
  `// Written by scripts/font-widths.mjs. Each run is a code point, then the widths of DejaVu Sans from there on, in
// thousandths of an em. The numbers are in base 36.
export const REGULAR_WIDTHS =
  "${runsOf("DejaVuSans.ttf")}";
export const BOLD_WIDTHS =
  "${runsOf("DejaVuSans-Bold.ttf")}";
`,
);
