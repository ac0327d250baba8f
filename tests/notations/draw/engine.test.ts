import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { histogramBins, histogramSvg, timeSeriesSvg } from "../../../src/notations/draw/charts.ts";
import { layOut } from "../../../src/notations/draw/plot/layout.ts";
import { scoreLabel } from "../../../src/notations/draw/plot/model.ts";
import { isSafeLink } from "../../../src/notations/draw/svg.ts";
import { missingGlyphs, textWidth, wrapToColumns, wrapToWidth } from "../../../src/notations/draw/text.ts";
import { loadGraphviz } from "../../../src/system/image/layout.ts";

test("widths are those of DejaVu Sans, and an ideograph gets at least an em", () => {
  // The fonts' own advances for the digits, of 2048 to the em.
  expect(textWidth("0", { size: 2048 }) / 1303).toBeCloseTo(1, 2);
  expect(textWidth("0", { size: 2048, bold: true }) / 1425).toBeCloseTo(1, 2);
  expect(textWidth("安全", { size: 10 })).toBeGreaterThanOrEqual(20);
  expect(missingGlyphs("Жé ✓✗◆…\n安安")).toEqual(["安"]);
});

test("wrapping breaks at spaces, then between whole characters", () => {
  expect(wrapToColumns("one two three\nfour", 7)).toEqual(["one two", "three", "four"]);
  expect(wrapToColumns("安全第一です", 4)).toEqual(["安全", "第一", "です"]);
  expect(wrapToColumns("e\u0301e\u0301", 1)).toEqual(["e\u0301", "e\u0301"]);
});

test("wrapping loses nothing, and every line fits", () => {
  const font = { size: 12, bold: true };
  const fits = fc.property(fc.string({ maxLength: 200, size: "max" }), (text) => {
    const lines = wrapToWidth(text, 60, font);
    expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
    for (const line of lines) expect(textWidth(line, font)).toBeLessThanOrEqual(60);
  });
  fc.assert(fits, { seed: 1 });
});

test("any title gives well-formed XML with the same elements", () => {
  const tagsOf = (title: string) => {
    const tags: string[] = [];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name }) => tags.push(name));
    parser.write(histogramSvg([0.5], { title })).close();
    return tags;
  };
  expect(tagsOf('</title><script>"&\0\ud800')).toEqual(tagsOf("plain"));
});

test("only addresses that run nothing are links", () => {
  expect(["https://example.org", "../site", " java\tscript:x", "data:x"].map(isSafeLink)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("charts count each score once, and leave a gap where there is none", () => {
  expect(histogramBins([0, 0.09, 0.7 - 0.4, 0.95, 1])).toEqual([2, 0, 0, 1, 0, 0, 0, 0, 0, 2]);
  const points = [0, 1, undefined, 1].map((value) => ({ label: "day", value }));
  expect(timeSeriesSvg(points, { title: "t" })).toMatch(/ d="M[^ML]+L[^ML]+M[^ML"]+"/);
});

test("a score is never shown higher than it is", () => {
  expect([0.996, 0.29, 1, 0.001, 0].map(scoreLabel)).toEqual(["0.99", "0.29", "1.00", "<0.01", "0.00"]);
});

test("a layout keeps sizes and ranks, and an arrow ends at its box", async () => {
  const nodes = ["a", 'b"', "c", "d"].map((id) => ({ id, width: 100, height: 40 }));
  const edges = [
    { from: "a", to: 'b"' },
    { from: 'b"', to: "d", invisible: true },
  ];
  const { boxes, routes } = layOut({ nodes, edges, sameRank: [['b"', "c"]], rankGap: 50 }, await loadGraphviz(60, ""));
  expect([...boxes.values()].map(({ y }) => Math.round(y / 10) * 10)).toEqual([0, 90, 90, 180]);
  expect(Math.abs(routes[0]!.toTip!.y - boxes.get('b"')!.y)).toBeLessThan(2);
  expect(routes[1]).toBeUndefined();
});

test("a layout that takes too long is stopped", async () => {
  const nodes = Array.from({ length: 400 }, (_, index) => ({ id: `${index}`, width: 50, height: 20 }));
  const edges = nodes.flatMap(({ id }, index) =>
    [7, 31, 101].map((step) => ({ from: id, to: `${(index * step + 1) % 400}` })),
  );
  const graphviz = await loadGraphviz(0.05, "draw less");
  expect(() => layOut({ nodes, edges }, graphviz)).toThrow(/more than 0.05 s/);
});

test("a range is a band, and no line or dot passes for its score", () => {
  const svg = timeSeriesSvg(
    [
      { label: "then", value: 0, upTo: 1 },
      { label: "now", value: 0.5 },
    ],
    { title: "t" },
  );
  expect(svg).toContain('<polygon points="48 204 48 44 456 124 456 124"');
  expect(svg).toContain(' d="M456 124"');
  expect(svg.match(/<circle/g)).toHaveLength(1);
});
