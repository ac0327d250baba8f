import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { checkGraph } from "../../../src/core/model/check-graph.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { parseGraphFile } from "../../../src/core/syntax/dot/parse.ts";
import { mergeGraphFiles } from "../../../src/operations/merge/graph.ts";
import { mergeLocks } from "../../../src/operations/merge/lock.ts";

const dot = (...lines: string[]) => `digraph G {\n${lines.map((line) => `${line}\n`).join("")}}\n`;
const merge = (base: string, ours: string, theirs: string) => mergeGraphFiles({ base, ours, theirs }, "g.dot");
const keep = (text: string, side: 1 | 2) => text.replace(/<{7} ours\n([^]*?)={7}\n([^]*?)>{7} theirs\n/g, `$${side}`);
const [A, B, C] = ['"A-1" [sha="a"];', '"B-1" [sha="b"];', '"C-1" [sha="c"];'];

test.each([
  ['sha="x", terms="t"', 'sha="y", terms="t"', 'sha="", terms="t"'],
  ['sha="x", terms="u"', 'sha="x", terms="u"', 'sha="x", terms="u"'],
  ['sha="a", terms="u"', 'sha="a", terms="v"', 'sha="a", terms=""'],
  ['sha="x", terms="t"', 'sha="a", terms="v"', 'sha="x", terms=""'],
  ['sha="", terms="t"', 'sha="a", terms="t"', 'sha="", terms="t"'],
  ['sha="x", terms="t"', 'sha="a", terms="t", stamp="s"', 'sha="x", terms="t", stamp="s"'],
])("%s with %s gives %s", async (ours, theirs, expected) => {
  const node = (attributes: string) => dot(`"A-1" [${attributes}];`);
  const result = await merge(node('sha="a", terms="t"'), node(ours), node(theirs));
  expect(result).toMatchObject({ text: node(expected), clashes: [] });
});

test.each(["\n", "\r\n"])("keeps layout and the comments of both sides, with %j", async (end) => {
  const odd = '  "A-1"  [ sha = a ] // odd';
  const texts = [
    dot(odd, "// stale", B, C),
    dot("/* ours */", odd, "// stale", '"B-1" [sha="x"];', C),
    `# top\n${dot(odd, B, "// above", '"C-1" [sha="y"]; // beside')}`,
    `# top\n${dot("/* ours */", odd, '"B-1" [sha="x"];', "// above", '"C-1" [sha="y"]; // beside')}`,
  ].map((text) => text.replaceAll("\n", end));
  expect((await merge(texts[0]!, texts[1]!, texts[2]!)).text).toBe(texts[3]);
});

test("keeps their graph attributes, and joins files that both sides added", async () => {
  expect((await merge(dot(A), dot(A, B), dot("rankdir=LR;", A))).text).toBe(dot("rankdir=LR;", A, B));
  expect((await merge("", dot(A), dot(B))).text).toBe(dot(A, B));
});

const [AB, BA, BC] = ['"A-1" -> "B-1" [sha="l"];', '"B-1" -> "A-1" [sha="m"];', '"B-1" -> "C-1" [sha="n"];'];
const weighed = (weight: number) => `"A-1" -> "B-1" [sha="l", weight="${weight}"];`;

test.each([
  ["B-1 was removed on one side, and linked on the other: A-1 -> B-1", [A, B, C, BC], [A, C], [A, B, C, AB, BC]],
  ["together make a cycle: A-1 -> B-1 -> A-1", [A, B], [A, B, AB], [A, B, BA]],
  ["gave the link A-1 -> B-1 a different weight", [A, B, AB], [A, B, weighed(2)], [A, B, weighed(3)]],
  ["A-1 -> B-1 was removed on one side, and changed", [A, B, AB], [A, B], [A, B, weighed(3)]],
  ["gave B-1 a different stamp", [A, B, AB], [A, '"B-1" [stamp="1"];', AB], [A, '"B-1" [stamp="2"];', AB]],
])("a conflict: %s", async (message, base, ours, theirs) => {
  const { text, clashes } = await merge(dot(...base), dot(...ours), dot(...theirs));
  expect(clashes).toEqual([expect.stringContaining(message)]);
  expect(keep(text, 1).split("\n").sort()).toEqual(
    dot(...ours)
      .split("\n")
      .sort(),
  );
  expect(keep(text, 2).split("\n").sort()).toEqual(
    dot(...theirs)
      .split("\n")
      .sort(),
  );
});

describe("random pairs of edits", () => {
  type Model = Record<string, Record<string, string>>;
  const name = fc.constantFrom("A-1", "B-1", "C-1", "D-1", "E-1");
  const edit = fc.record({
    kind: fc.constantFrom("sha", "sha", "terms", "terms", "link", "link", "weight", "unlink", "remove"),
    a: name,
    b: name,
    value: fc.constantFrom("", "1", "2", "3"),
  });
  type Edit = { kind: string; a: string; b: string; value: string };
  const reaches = (model: Model, from: string, to: string): boolean =>
    from === to || Object.keys(model).some((key) => key.startsWith(`${from}>`) && reaches(model, key.slice(4), to));

  function apply(start: Model, edits: Edit[]) {
    const model = new Map(Object.entries(start));
    for (const { kind, a, b, value } of edits) {
      const link = `${a}>${b}`;
      if (kind === "sha" || kind === "terms") model.set(a, { sha: "", ...model.get(a), [kind]: value });
      else if (kind === "unlink") model.delete(link);
      else if (kind === "remove") for (const key of model.keys()) void (key.includes(a) && model.delete(key));
      else if (model.has(a) && model.has(b) && !reaches(Object.fromEntries(model), b, a)) {
        model.set(link, { sha: "", ...model.get(link), [kind === "link" ? "sha" : "weight"]: value });
      }
    }
    return Object.fromEntries(model);
  }
  const write = (model: Model) =>
    dot(
      ...Object.entries(model).map(([key, attributes]) => {
        const list = Object.entries(attributes).map(([k, v]) => `${k}="${v}"`);
        return `"${key.replace(">", '" -> "')}" [${list.join(", ")}];`;
      }),
    );
  async function read(text: string) {
    const { graph, nodes, links } = await parseGraphFile(text, "g.dot", DEFAULT_LIMITS);
    const entries = [
      ...nodes.map((node) => [node.name, { ...node.attributes }]),
      ...links.map((link) => [`${link.parent}>${link.child}`, { ...link.attributes }]),
    ];
    return { model: Object.fromEntries(entries) as Model, faults: checkGraph(graph, "g.dot") };
  }

  test("give no review that neither side made, and lose none that only one side touched", async () => {
    const seen = { clean: 0, conflict: 0, voided: 0 };
    const start = Object.fromEntries(["A-1", "B-1", "C-1", "D-1"].map((key) => [key, { sha: "0", terms: "0" }]));
    const edits = fc.array(edit, { minLength: 2, maxLength: 8 });
    const property = fc.asyncProperty(edits, edits, edits, async (first, left, right) => {
      const base = apply(start, first);
      const [ours, theirs] = [apply(base, left), apply(base, right)];
      const { text, clashes, notes } = await merge(write(base), write(ours), write(theirs));
      seen[clashes.length > 0 ? "conflict" : "clean"]++;
      seen.voided += notes.length;
      expect(text.includes("<<<<<<<")).toBe(clashes.length > 0);
      for (const side of [1, 2] as const) {
        for (const [key, { sha, terms }] of Object.entries((await read(keep(text, side))).model)) {
          if (!sha) continue;
          const makers = [ours[key], theirs[key]].filter(
            (entry) => entry?.sha === sha && (!terms || entry.terms === terms),
          );
          expect(makers).not.toEqual([]);
          // A review that the other side withdrew or replaced does not come back.
          if (ours[key] && theirs[key] && makers.length === 1 && ours[key].sha !== theirs[key].sha) {
            expect([ours[key].sha, theirs[key].sha].filter((other) => other !== sha)).toEqual([base[key]?.sha]);
          }
        }
      }
      if (clashes.length > 0) return;
      const { model, faults } = await read(text);
      expect(faults).toEqual([]);
      expect((await read((await merge(write(base), write(theirs), write(ours))).text)).model).toEqual(model);
      for (const key of Object.keys({ ...base, ...ours, ...theirs })) {
        for (const [idle, busy] of [
          [ours, theirs],
          [theirs, ours],
        ] as const) {
          if (idle[key] !== base[key]) continue;
          // A new entry may be one that went, renamed. It loses a review that the idle side no longer gives to that one.
          const lost = ["sha", "terms"].filter(
            (hash) =>
              !base[key] &&
              model[key]?.[hash] === "" &&
              Object.keys(base).some(
                (old) => old.length === key.length && !busy[old] && base[old]![hash] && !idle[old]?.[hash],
              ),
          );
          expect(model[key]).toEqual(
            busy[key] && { ...busy[key], ...Object.fromEntries(lost.map((hash) => [hash, ""])) },
          );
        }
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 1000 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  }, 60_000);
});

describe("the lock", () => {
  const lock = (references: Record<string, string>, modules: Record<string, string>) =>
    [
      "# Written by Surety. Commit it, with .surety/.\nversion: 1\n\nreferences:",
      ...Object.entries(references).map(
        ([source, sha]) => `  - source: "${source}"\n    type: "url"\n    sha: "${sha}"`,
      ),
      "modules:",
      ...Object.entries(modules).map(
        ([name, revision]) => `  "${name}":\n    source: "m"\n    sha: "${revision.repeat(64)}"`,
      ),
    ].join("\n\n") + "\n";
  const base = lock({ a: "1", b: "1" }, { m: "1" });

  test("merges by record", async () => {
    const [ours, theirs] = [lock({ a: "2", b: "1", c: "1" }, { m: "2" }), lock({ a: "1", d: "1" }, { m: "1", n: "1" })];
    const text = lock({ a: "2", c: "1", d: "1" }, { m: "2", n: "1" });
    expect(await mergeLocks({ base, ours, theirs }, "surety.lock")).toMatchObject({ text, clashes: [] });
  });

  test("marks a record that both sides changed", async () => {
    const [ours, theirs] = [lock({ a: "2", b: "1" }, { m: "2" }), lock({ a: "3", b: "1" }, { m: "3" })];
    const { text, clashes } = await mergeLocks({ base, ours, theirs }, "surety.lock");
    expect(clashes).toEqual([expect.stringContaining("reference url a"), expect.stringContaining("module m")]);
    expect([keep(text, 1), keep(text, 2)]).toEqual([ours, theirs]);
  });
});
