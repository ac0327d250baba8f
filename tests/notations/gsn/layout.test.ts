import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { layOutGsn, type GsnLayoutEdge, type GsnLayoutNode } from "../../../src/notations/gsn/layout/index.ts";
import { measureSvg } from "./measure-svg.ts";

const CLEAN = { nodeOverlaps: 0, edgesThroughNodes: 0, offCanvas: 0 };
const KINDS = { ">": "support", "-": "context", "!": "challenge" } as const;
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const box = (x: number, y: number, w: number, h: number) =>
  `<g class="gsnelem"><path class="border" d="M${x} ${y}h${w}v${h}h${-w}z"/></g>`;
const edge = (d: string) => `<path class="gsnedge" d="${d}"/>`;

function draw(nodes: GsnLayoutNode[], edges: GsnLayoutEdge[]) {
  const layout = layOutGsn(nodes, edges);
  const at = (id: string) => layout.nodes.get(id)!;
  const boxes = nodes.map(({ id, width, height }) => box(at(id).x - width / 2, at(id).y - height / 2, width, height));
  const lines = layout.edges.map(({ path }) => {
    const [start, ...rest] = path.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`);
    return edge(`M${start}C${rest.join(" ")}`);
  });
  const svg = `<svg viewBox="0 0 ${layout.width} ${layout.height}">${[...boxes, ...lines].join("")}</svg>`;
  return { layout, at, figures: measureSvg(svg) };
}

/** `A>B` supports, `A-B` gives context, `A!B` challenges, and `A!B,C` challenges a relation. */
function sketch(words: string, hints: Record<string, Partial<GsnLayoutNode>> = {}) {
  const edges = words.split(" ").map((word): GsnLayoutEdge => {
    const [from = "", sign, to = "", other] = word.split(/([>!-])|,/).filter(Boolean);
    return { from, to, kind: KINDS[sign as ">"], toEdge: other ? [to, other] : undefined };
  });
  const ids = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  const nodes = ids.map((id): GsnLayoutNode => ({ id, width: 120, height: 60, shape: "box", ...hints[id] }));
  return draw(nodes, edges);
}

test("the measure sees each fault", () => {
  const nodes = [box(0, 0, 20, 20), box(200, 0, 20, 20), box(0, 200, 20, 20), box(200, 200, 20, 20), box(5, 5, 9, 9)];
  const circle = `<g class="gsnelem"><path class="border" d="M50 60a10 10 0 1 0 20 0a10 10 0 1 0 -20 0"/></g>`;
  const edges = [edge("M20 20L200 200"), edge("M200 20L20 200")];
  const figures = measureSvg(`<svg viewBox="0 0 220 210">${[...nodes, circle, ...edges].join("")}</svg>`);
  expect(figures).toMatchObject({ crossings: 1, nodeOverlaps: 1, edgesThroughNodes: 1, offCanvas: 2 });
  expect(figures.nodeArea).toBeCloseTo(5 * 400 + 81);
});

test("contexts stand beside their owner, stacked when many", () => {
  const { at, figures } = sketch(
    `G>H H-D ${range(8)
      .map((n) => `G-C${n}`)
      .join(" ")}`,
  );
  expect(figures).toMatchObject({ ...CLEAN, crossings: 0, looseEnds: 0 });
  expect(at("D").y).toBe(at("H").y);
  expect(new Set(range(8).map((n) => Math.round(at(`C${n}`).x))).size).toBe(2);
});

test("a context of two goals stands between them", () => {
  const { at } = sketch("G>A G>X G>B A-C B-C");
  expect(at("C").y).toBe(at("A").y);
  expect(at("C").x).toBeCloseTo((at("A").x + at("B").x) / 2);
});

test.each(["-", ">"])("twelve goals share one element (%s)", (sign) => {
  const { figures } = sketch(
    range(12)
      .map((n) => `G>G${n} G${n}${sign}Shared`)
      .join(" "),
  );
  expect(figures).toMatchObject({ ...CLEAN, looseEnds: 0, crossings: 0 });
  expect(figures.area / figures.nodeArea).toBeLessThan(6);
});

test.each(["G>A G>B G>D X!G,B", "G>A G>D G-B X!B,G"])("a challenge ends on its relation: %s", (words) => {
  const { layout, figures } = sketch(words);
  const relation = layout.edges[words.split(" ").findIndex((word) => /G.B/.test(word))]!;
  expect(layout.edges[3]!.path.at(-1)).toEqual(relation.middle);
  expect(figures).toMatchObject({ ...CLEAN, crossings: 0 });
});

test("hints are followed", () => {
  const { at } = sketch("G>A G>B G>D G>E G>F A>S G-C", {
    A: { horizontalIndex: { absolute: "last" } },
    C: { horizontalIndex: { absolute: 0 } },
    E: { rankIncrement: 1 },
    F: { level: "low" },
    S: { level: "low" },
  });
  expect(at("A").x).toBeGreaterThan(at("D").x);
  expect(at("C").x).toBeLessThan(at("G").x);
  expect([at("E").y, at("F").y]).toEqual([at("S").y, at("S").y]);
});

test("hints that cannot help change nothing", () => {
  const hints = { G: { level: "x" }, A: { level: "x" }, S: { rankIncrement: 1e9 } };
  expect(sketch("G>A A>S", hints).layout).toEqual(sketch("G>A A>S").layout);
});

test("any graph is drawn cleanly and alike each time, circles and all", () => {
  const size = fc.integer({ min: 40, max: 220 });
  const node = fc.record({
    width: size,
    height: size,
    rankIncrement: fc.constantFrom(0, 0, 0, 2),
    level: fc.constantFrom(undefined, undefined, undefined, "a", "b"),
    horizontalIndex: fc.constantFrom(undefined, undefined, { absolute: 0 }, { relative: 2 }),
  });
  const link = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(...Object.values(KINDS)), fc.nat());
  const graphs = [
    fc.array(node, { minLength: 1, maxLength: 25, size: "max" }),
    fc.array(link, { maxLength: 30, size: "max" }),
  ] as const;
  fc.assert(
    fc.property(...graphs, (sizes, links) => {
      const nodes = sizes.map((one, index): GsnLayoutNode => ({ id: `N${index}`, shape: "box", ...one }));
      const id = (n: number) => `N${n % nodes.length}`;
      const edges = links.map(([from, to, kind, pick]): GsnLayoutEdge => {
        const [a, b] = links[pick % links.length]!;
        return {
          from: id(from),
          to: id(to),
          kind,
          toEdge: kind === "challenge" && pick % 2 ? [id(a), id(b)] : undefined,
        };
      });
      const { layout, figures } = draw(nodes, edges);
      expect([figures.nodeOverlaps, figures.edgesThroughNodes, figures.offCanvas]).toEqual([0, 0, 0]);
      expect(layOutGsn(nodes, edges)).toEqual(layout);
    }),
    { seed: 8, numRuns: 60 },
  );
});

test("a tree of 90 elements has no crossing", () => {
  const words = range(89).map((n) => (n < 64 ? `G${Math.floor(n / 2.5)}>G${n + 1}` : `G${(n * n) % 31}-C${n}`));
  expect(sketch(words.join(" ")).figures).toMatchObject({ ...CLEAN, nodes: 90, crossings: 0, looseEnds: 0 });
});

test("neither depth nor an empty diagram is a problem", () => {
  const nodes = range(20_000).map((n): GsnLayoutNode => ({ id: `${n}`, width: 9, height: 9, shape: "box" }));
  const edges = range(19_999).map((n): GsnLayoutEdge => ({ from: `${n}`, to: `${n + 1}`, kind: "support" }));
  expect(layOutGsn(nodes, edges).width).toBeCloseTo(9);
  expect(layOutGsn([], [])).toMatchObject({ width: 0, height: 0 });
});

test("edges to different shared contexts do not run along each other", () => {
  const { layout } = sketch(
    range(6)
      .map((n) => `G>G${n} G${n}-C G${n}-D`)
      .join(" "),
  );
  const row = layout.nodes.get("C")!.y;
  const heights = (first: number) =>
    layout.edges.filter(({ middle }, index) => index % 3 === first && middle.y !== row).map(({ middle }) => middle.y);
  expect(heights(1).length).toBeGreaterThan(0);
  expect(heights(1).filter((y) => heights(2).includes(y))).toEqual([]);
});
