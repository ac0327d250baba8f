import { expect, test } from "@jest/globals";
import { rowsOf, type Line } from "../../../src/fronts/web/editor/queue/rows.ts";

const written = (line: Line | undefined) =>
  line && `${line.number} ${line.pieces.map(({ text, changed }) => (changed ? `[${text}]` : text)).join("")}`;

const columns = (lines: string[]) =>
  rowsOf({ oldStart: 10, oldLines: 0, newStart: 20, newLines: 0, lines }).map(({ before, after }) =>
    [before, after].map(written),
  );

test("each side keeps its own numbers, and only the words that differ are marked", () => {
  expect(columns([" a", "-at most 5 ml", "-gone", "+at most 50 ml", " b", "+-new", " "])).toEqual([
    ["10 a", "20 a"],
    ["11 at most [5] ml", "21 at most [50] ml"],
    ["12 gone", undefined],
    ["13 b", "22 b"],
    [undefined, "23 -new"],
    ["14 ", "24 "],
  ]);
});

test("a change of white space alone is marked", () => {
  expect(columns(["-end", "+end  "])).toEqual([["10 end", "20 end[  ]"]]);
});

test("lines with too little in common are both shown whole", () => {
  const [old, now] = ["a", "b"].map((letter) => Array.from({ length: 200 }, (_, at) => letter + String(at)).join(" "));
  expect(columns([`-${old}`, `+${now}`])).toEqual([[`10 ${old}`, `20 ${now}`]]);
});
