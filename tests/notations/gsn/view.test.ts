import { describe, expect, test } from "@jest/globals";
import { instance } from "@viz-js/viz";
import { architectureView, argumentView, completeView } from "../../../src/notations/gsn/draw/index.ts";
import { markedLines, parseSpans, plainLines, textOf } from "../../../src/notations/gsn/draw/markup.ts";
import { shapeOf } from "../../../src/notations/gsn/draw/shapes.ts";
import { loadGsn } from "../../../src/notations/gsn/load.ts";
import { NODE_TYPES } from "../../../src/notations/gsn/model.ts";

async function load(modules: Record<string, object>) {
  const read = (name: string) => ({
    bytes: new TextEncoder().encode(JSON.stringify({ module: { name, brief: `About ${name}` }, ...modules[name] })),
    identity: name,
  });
  const options = { exclude: [], extendedCheck: false, warnDialectic: false, layers: [] };
  return (await loadGsn(Object.keys(modules), read, options)).gsn;
}

const idsIn = (svg: string) => [...svg.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
const wrapped = (text: string, width: number) => markedLines(text, { width }).map(({ spans }) => textOf(spans));

const TWO = {
  Top: { G1: { text: "Top claim", supportedBy: ["G.a", "G_a"], acp: { P1: "G.a" } }, "G.a": { undeveloped: true } },
  Sub: {
    G_a: {
      text: "Secret claim",
      title: "Secret title",
      url: "https://secret.example",
      note: "Secret note",
      supportedBy: "Sn1",
      multiplicity: { Sn1: "Secret count" },
    },
    Sn1: { text: "Secret report" },
  },
};

describe("markup", () => {
  test("marks count only at the edges of words", () => {
    expect(parseSpans("snake_case_name é_x_ 2*3*4")).toEqual([{ text: "snake_case_name é_x_ 2*3*4" }]);
    expect(parseSpans("(*a b*), _c_").map(({ text, emphasis }) => [text, emphasis])).toEqual([
      ["(", undefined],
      ["a b", "bold"],
      ["), ", undefined],
      ["c", "italic"],
    ]);
  });

  test("a label stands for its address, and only for the three schemes", () => {
    expect(parseSpans("[*a*](https://example.org/_b_(c))")).toEqual([
      { text: "a", emphasis: "bold", href: "https://example.org/_b_(c)" },
    ]);
    expect(parseSpans("[a](javascript:x)")).toEqual([{ text: "[a](javascript:x)" }]);
  });

  test("the space before a word does not count, and no word is split", () => {
    expect(wrapped("abc def g unsplittable", 6)).toEqual(["abc def", "g", "unsplittable"]);
  });

  test("emphasis survives a wrap, and an item's lines hang", () => {
    expect(markedLines("* *one two*\n  three\nfour", { width: 4 })).toMatchObject([
      { spans: [{ text: "one", emphasis: "bold" }], bullet: "•", listed: true },
      { spans: [{ text: "two", emphasis: "bold" }], bullet: undefined, listed: true },
      { listed: true },
      { listed: false },
    ]);
  });
});

test.each(NODE_TYPES)("text lies inside the outline of a %s", (type) => {
  for (const text of ["G", "W".repeat(60), "line of text\n".repeat(25), "a very long first line of text\nb"])
    for (const away of [undefined, "Home"]) {
      const shape = shapeOf({ id: "X", type, away, classes: [], lines: plainLines(text, { width: 99 }) });
      const { block, width, height, textY } = shape;
      const outside = block.widths.flatMap((own, line) => {
        const left = -(block.centred ? own : block.width) / 2;
        const top = textY - block.height / 2 + line * 15;
        const corners = [left, left + own].flatMap((x) => [top, top + 15].map((y) => ({ x, y })));
        return corners.filter(({ x, y }) => {
          if (shape.ellipse) return Math.hypot((2 * x) / width, (2 * y) / height) > 1;
          return Math.abs(x) > width / 2 || Math.abs(y) > height / 2 || shape.contains?.({ x, y }) === false;
        });
      });
      expect(outside).toEqual([]);
    }
});

test("an away element links to its own id in its module's view, even if two ids have one slug", async () => {
  const gsn = await load(TWO);
  const top = argumentView(gsn, "Top", { linkTo: (name) => `${name}.svg`, commit: "abc1234" });
  expect(top).toContain('<a href="Sub.svg#node_g_a_2"><g id="node_g_a_2" class="gsnelem gsnawaygoal gsn_module_sub');
  expect(argumentView(gsn, "Sub")).toMatch(/id="node_g_a_2"[^>]*gsn_note gsnlay_note[^>]*><title>G_a</);
  expect(idsIn(top)).toEqual([...new Set(idsIn(top))]);
  expect(idsIn(top)).toEqual(expect.arrayContaining(["G1", "node_g1", "acp_g1_g_a_p1", "node_gsn_module"]));
  expect(top).toContain("Commit: abc1234");
  expect(top).not.toContain("Sn1");
});

test.each(["svg", "dot"] as const)("a masked module's text is in no %s view", async (format) => {
  const gsn = await load(TWO);
  const views = (mask: string[]) => {
    const options = { format, mask, layers: ["note"] };
    return [
      argumentView(gsn, "Top", options),
      argumentView(gsn, "Sub", options),
      completeView(gsn, options),
      architectureView(gsn, options),
    ];
  };
  for (const view of views([])) expect(view).toMatch(/secret|About Sub/i);
  for (const view of views(["Sub"])) expect(view).not.toMatch(/secret|About Sub/i);
});

test("a missing target is a grey placeholder of the module Unknown", async () => {
  const gsn = await load({ Top: { G1: { supportedBy: "Sn9" } } });
  expect(argumentView(gsn, "Top")).toContain("gsnawaysltn gsn_module_unknown gsn_masked");
  expect(architectureView(gsn)).toContain("<title>Unknown</title>");
});

test("users' text stays text", async () => {
  const gsn = await load({ Top: { 'G"1\\': { text: '<script>"\\', url: "javascript:x", classes: ['"><x'] } } });
  const svg = argumentView(gsn, "Top", { stylesheets: [{ href: 'a "b.css' }, { css: "</style><script>" }] });
  expect(svg).not.toMatch(/<script|javascript|<x/);
  expect(svg).toContain("@import url(&quot;a \\22 b.css&quot;);");
  const drawn = (await instance()).renderString(argumentView(gsn, "Top", { format: "dot" }), { format: "svg" });
  expect(drawn).toContain("&lt;script&gt;&quot;\\<");
  expect(drawn).not.toContain("javascript");
});

test("the marks of a pattern are drawn", async () => {
  const gsn = await load({
    Top: {
      G1: {
        title: "Top",
        public: true,
        supportedBy: ["G2", "G3", "G4"],
        optional: ["G2"],
        multiplicity: { G2: "n" },
        choice: { among: ["G3", "G4"], label: "1 of 2" },
      },
      G2: { uninstantiated: true },
      G3: { toBeSupportedByContract: true },
      G4: { refersTo: { contract: "Deal" } },
    },
  });
  const svg = argumentView(gsn, "Top");
  for (const name of ["public", "optional", "multiplicity", "choice", "uninstantiated", "bycontract", "contract"])
    expect(svg).toMatch(new RegExp(`class="[^"]*gsn${name}\\b`));
  expect(svg).toContain(">G1: Top<");
  expect(svg).toContain(">1 of 2<");
});

test("a linked shape does not inherit its colour from the link", async () => {
  expect(completeView(await load(TWO))).toMatch(/<a href="https:[^>]*><g [^>]*fill="#000000"/);
});
