import { expect, test } from "@jest/globals";
import { findMatches, NO_FILTER } from "../../../src/fronts/web/graph/filter.ts";
import { outlineOf } from "../../../src/fronts/web/graph/outline.ts";
import { revealView, rowsOf, startView, toggle, type Row } from "../../../src/fronts/web/graph/view.ts";

function outline(pairs: string[]) {
  const links = pairs.map((pair) => ({ parent: pair.split(">")[0]!, child: pair.split(">")[1]!, suspect: false }));
  const names = new Set(links.flatMap(({ parent, child }) => [parent, child]));
  const rest = { prefix: "", summary: "", normative: true, reviewed: true, score: 0, low: 0, high: 0, origin: "" };
  return outlineOf({ links, claims: [...names].map((name) => ({ name, ...rest })) });
}
const names = (rows: Row[]) => rows.map(({ branch, count }) => branch?.claim.name ?? `+${count}`);

test("500 children come a page at a time, and a search shows the last alone", () => {
  const wide = outline(Array.from({ length: 500 }, (_, index) => `T>C${index}`));
  const rows = rowsOf(wide, startView(wide));
  expect(names(rows).slice(-2)).toEqual(["C24", "+475"]);
  expect(names(rowsOf(wide, toggle(startView(wide), rows.at(-1)!))).slice(-2)).toEqual(["C49", "+450"]);
  expect(names(rowsOf(wide, revealView(wide, ["C499"])))).toEqual(["T", "C499", "+499"]);
});

test("a shared claim is open in one place, and no two cards overlap", () => {
  const diamond = outline(["T>A", "T>B", "A>S", "B>S", "S>L"]);
  let view = revealView(diamond, ["L", "B"]);
  view = toggle(view, rowsOf(diamond, view).at(-1)!);
  expect(names(rowsOf(diamond, view))).toEqual(["T", "A", "S", "L", "B", "S"]);
  const rows = rowsOf(diamond, toggle(view, rowsOf(diamond, view).at(-1)!));
  expect(names(rows)).toEqual(["T", "A", "S", "B", "S", "L"]);
  expect(new Set(rows.map(({ depth, line }) => `${depth} ${line}`)).size).toBe(6);
});

test("the end of a long chain, and a claim in a circle, can be revealed", () => {
  const chain = outline([...Array.from({ length: 20_000 }, (_, index) => `N${index}>N${index + 1}`), "X>Y", "Y>X"]);
  expect(rowsOf(chain, revealView(chain, ["N20000"])).at(-2)!.depth).toBe(20_000);
  expect(names(rowsOf(chain, revealView(chain, ["Y"])))).toEqual(["X", "Y", "+1"]);
});

test("an exact name is the first match", () => {
  const matches = findMatches(outline(["A-10>A-1"]), { ...NO_FILTER, query: " a-1 " });
  expect(matches.map(({ name }) => name)).toEqual(["A-1", "A-10"]);
});
