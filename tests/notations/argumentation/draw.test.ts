import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { frameworkSvg } from "../../../src/notations/argumentation/draw/index.ts";
import { layOutFramework } from "../../../src/notations/argumentation/draw/layout.ts";
import { fillRanks } from "../../../src/notations/argumentation/draw/rows.ts";

const edgesOf = (...pairs: [number, number][]) => pairs.map(([from, to]) => ({ from, to }));

/** Points along a path of M, H, V and C. Of an arc, only the chord. */
function pointsOn(path: string) {
  const points: [number, number][] = [];
  let [x, y] = [0, 0];
  for (const [, verb, rest] of path.matchAll(/([A-Z]) ([^A-Z]+)/g)) {
    const n = rest!.trim().split(" ").map(Number);
    const [toX, toY] = verb === "H" ? [n[0]!, y] : verb === "V" ? [x, n[0]!] : [n.at(-2)!, n.at(-1)!];
    const c = verb === "C" ? n : [x, y, toX, toY];
    for (let t = 0; verb !== "M" && t <= 1; t += 0.04) {
      const at = (a: number, b: number, d: number, e: number) =>
        (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t * t * (1 - t) * d + t ** 3 * e;
      points.push([at(x, c[0]!, c[2]!, toX), at(y, c[1]!, c[3]!, toY)]);
    }
    [x, y] = [toX, toY];
  }
  return points;
}

test("no edge enters a box, leaves the picture or hides another, and equal ranks share a row", () => {
  const node = fc.record({
    width: fc.integer({ min: 64, max: 240 }),
    height: fc.integer({ min: 38, max: 150 }),
    rank: fc.nat(3),
  });
  const pairs = fc.uniqueArray(fc.tuple(fc.nat(7), fc.nat(7)), { selector: String, maxLength: 20, size: "max" });
  for (const [nodes, ends] of fc.sample(fc.tuple(fc.array(node, { minLength: 8, maxLength: 8 }), pairs), {
    seed: 9,
    numRuns: 60,
  })) {
    const edges = edgesOf(...ends);
    const rows = fillRanks(
      8,
      edges,
      nodes.map(({ rank }) => rank),
    );
    const { boxes, routes, width, height } = layOutFramework(nodes, rows, edges);
    const isBad = ([x, y]: [number, number]) =>
      !(x >= 0 && x <= width && y >= 0 && y <= height) ||
      boxes.some((box) => Math.abs(x - box.x) < box.width / 2 - 0.1 && Math.abs(y - box.y) < box.height / 2 - 0.1);
    expect(routes.flatMap(({ path }) => pointsOn(path)).filter(isBad)).toEqual([]);
    expect(new Set(routes.map(({ tip }) => String(tip))).size).toBe(edges.length);
    expect(boxes.map(({ y }) => Math.sign(y - boxes[0]!.y))).toEqual(
      nodes.map(({ rank }) => Math.sign(rank - nodes[0]!.rank)),
    );
  }
});

test("a needless crossing is undone", () => {
  const sizes = Array.from({ length: 4 }, () => ({ width: 64, height: 40 }));
  const [a, b, c, d] = layOutFramework(sizes, [0, 0, 1, 1], edgesOf([3, 0], [2, 1])).boxes;
  expect(Math.sign(a!.x - b!.x)).toBe(Math.sign(d!.x - c!.x));
});

const FRAMEWORK = {
  arguments: [{ id: 'a"<', summary: "<b>short</b>", details: [{ rule: "long" }] }, { id: "b" }],
  attacks: edgesOf([1, 0]),
  supports: [],
};

test("each level of detail adds text, which stays text", () => {
  const [id, summary, details] = (["id", "summary", "details"] as const).map((detail) =>
    frameworkSvg(FRAMEWORK, { detail }),
  );
  expect(id).toContain('data-argument="a&quot;&lt;"');
  expect(id).not.toContain("short");
  expect(summary).toContain("&lt;b&gt;short");
  expect(summary).not.toContain("long");
  expect(details).toContain('<tspan font-style="italic">rule:</tspan> long');
});

test("labels are words, and a new argument's attack is new too", () => {
  const svg = frameworkSvg(FRAMEWORK, { labelling: ["ou", "in"], fresh: ["b"] });
  expect(svg).toMatch(/✗ out<.*✓ in</s);
  expect(svg).toMatch(/data-edge="attack"[^>]*data-fresh/);
});

test("an empty view is an empty picture", () => {
  const svg = frameworkSvg({ arguments: [], attacks: [], supports: [] });
  expect(svg).toContain("<svg");
  expect(svg).not.toMatch(/NaN|Infinity/);
});
