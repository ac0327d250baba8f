import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { parseGraphFile } from "../../../src/core/syntax/dot/parse.ts";
import { mergeGraphFiles } from "../../../src/operations/merge/graph.ts";

const dot = (...lines: string[]) => `digraph G {\n${lines.map((line) => `${line}\n`).join("")}}\n`;
const merge = (base: string, ours: string, theirs: string) => mergeGraphFiles({ base, ours, theirs }, "g.dot");
const keep = (text: string, side: 1 | 2) => text.replace(/<{7} ours\n([^]*?)={7}\n([^]*?)>{7} theirs\n/g, `$${side}`);
const node = (name: string, sha: string, more = "") => `"${name}" [sha="${sha}"${more}];`;
const link = (child: string, sha: string) => `"A-1" -> "${child}" [sha="${sha}"];`;
const A = node("A-1", "a");

test.each([
  ["an item", [node("B-1", ""), link("B-1", "l")], [node("B-2", ""), link("B-2", "m")], "B-1"],
  ["a link", [node("B-1", "b"), link("B-1", "")], [node("B-2", "c"), link("B-2", "")], "the link A-1 -> B-1"],
  ["a link that was cut", [node("B-1", "b")], [node("B-2", "c"), link("B-2", "")], "the link A-1 -> B-1"],
])("%s stays voided under its new name", async (_, voided, expected, label) => {
  const [base, renamed] = [dot(A, node("B-1", "b"), link("B-1", "l")), dot(A, node("B-2", "c"), link("B-2", "m"))];
  for (const result of [await merge(base, dot(A, ...voided), renamed), await merge(base, renamed, dot(A, ...voided))]) {
    expect(result).toMatchObject({ text: dot(A, ...expected), clashes: [] });
    expect(result.notes[0]).toContain(`voided the review of ${label}, which`);
  }
});

test.each(["terms", "inputs"])(
  "%s stay voided too, and hold only beside the text they were accepted for",
  async (key) => {
    const graph = (name: string, sha: string, hash: string) => dot(node(name, sha, `, ${key}="${hash}"`));
    const base = graph("B-1", "b", "t");
    expect((await merge(base, graph("B-1", "b", ""), graph("B-2", "c", "t"))).text).toBe(graph("B-2", "c", ""));
    expect((await merge(base, graph("B-1", "c", "t"), graph("B-1", "b", "u"))).text).toBe(graph("B-1", "c", ""));
    expect((await merge(base, graph("B-1", "b", "v"), graph("B-1", "b", "u"))).text).toBe(graph("B-1", "b", ""));
  },
);

test("where several items could be the renamed one, a person picks", async () => {
  const renamed = dot(A, node("B-2", "c"), node("B-3", "d"));
  const { text, clashes } = await merge(dot(A, node("B-1", "b")), dot(A, node("B-1", "")), renamed);
  expect(clashes).toEqual(
    ["B-2", "B-3"].map(
      (name) =>
        `one side voided the review of B-1: if the other renamed that to ${name}, keep the line with the empty sha`,
    ),
  );
  expect([keep(text, 1), keep(text, 2)]).toEqual([dot(A, node("B-2", ""), node("B-3", "")), renamed]);
});

test("a rename keeps its reviews when another item was voided", async () => {
  const [base, voided] = [dot(A, node("B-1", "b")), dot(node("A-1", ""), node("B-1", "b"))];
  const text = dot(node("A-1", ""), node("B-2", "c"));
  expect(await merge(base, voided, dot(A, node("B-2", "c")))).toEqual({ text, clashes: [], notes: [] });
});

// The model knows which item is which, whatever its name. The driver sees only names and hashes.
type Model = { names: string[]; wordings: number[]; voided: string[] };
type Step = { kind: "rename" | "cosmetic" | "sha" | "terms" | "inputs" | "link"; item: number; name: string };
const LINKS = [
  [0, 1],
  [0, 2],
  [1, 3],
  [2, 3],
] as const;
const START: Model = { names: ["N-0", "N-1", "N-2", "N-3"], wordings: [0, 0, 0, 0], voided: [] };

function after(model: Model, { kind, item, name }: Step): Model {
  if (kind === "cosmetic") return { ...model, wordings: model.wordings.with(item, model.wordings[item]! + 1) };
  if (kind !== "rename") return { ...model, voided: [...model.voided, `${kind} ${item}`] };
  // A name that is taken is swapped.
  const names = model.names.map((old, at) => (at === item ? name : old === name ? model.names[item]! : old));
  return { ...model, names };
}

/** Each hash starts with the review that it stands for, as `voided` names it. */
function write({ names, wordings, voided }: Model) {
  const content = (item: number) => `${names[item]}.${item}.${wordings[item]}`;
  const hash = (review: string, over: string) => (voided.includes(review) ? "" : `${review}:${over}`);
  return dot(
    ...names.map((name, item) => {
      const children = LINKS.flatMap(([parent, child]) => (parent === item ? names[child] : [])).join();
      const more = `, terms="${hash(`terms ${item}`, children)}", inputs="${hash(`inputs ${item}`, "")}"`;
      return node(name, hash(`sha ${item}`, content(item)), more);
    }),
    ...LINKS.map(([parent, child], at) => {
      return `"${names[parent]}" -> "${names[child]}" [sha="${hash(`link ${at}`, content(parent) + content(child))}"];`;
    }),
  );
}

test("no voided review comes back, in a merge or a rebase, whatever was renamed", async () => {
  const steps = (...kinds: Step["kind"][]) => {
    const name = fc.constantFrom("N-0", "N-1", "N-2", "N-3", "N-4", "N-5", "N-6", "N-7");
    return fc.array(fc.record({ kind: fc.constantFrom(...kinds), item: fc.nat(3), name }), {
      minLength: 1,
      maxLength: 4,
    });
  };
  const history = (all: Step[]) => all.reduce((past, step) => [...past, after(past.at(-1)!, step)], [START]);
  const seen = { clean: 0, conflict: 0 };
  const [voids, renames] = [steps("sha", "terms", "inputs", "link"), steps("rename", "rename", "cosmetic")];
  const property = fc.asyncProperty(voids, renames, async (left, right) => {
    const [voiding, renaming] = [history(left), history(right)];
    const [voider, renamer] = [voiding.at(-1)!, renaming.at(-1)!];
    for (const [onto, commits, side] of [
      [voider, [START, renamer], 1],
      [renamer, [START, voider], 2],
      [voider, renaming, 1],
      [renamer, voiding, 2],
    ] as const) {
      let text = write(onto);
      let conflicts = 0;
      for (const [at, commit] of commits.slice(1).entries()) {
        const result = await merge(write(commits[at]!), text, write(commit));
        conflicts += result.clashes.length;
        // In a conflict, the side that voided must offer lines that are safe.
        text = keep(result.text, side);
      }
      seen[conflicts > 0 ? "conflict" : "clean"]++;
      for (const review of voider.voided) expect(text).not.toContain(`"${review}:`);
      const { graph } = await parseGraphFile(text, "g.dot", DEFAULT_LIMITS);
      if (conflicts === 0) expect(graph.names().sort()).toEqual(renamer.names.toSorted());
    }
  });
  await fc.assert(property, { seed: 16, numRuns: 300 });
  expect(Math.min(seen.clean, seen.conflict)).toBeGreaterThan(100);
}, 60_000);

test("an item that one side voided and both renamed is voided under both names", async () => {
  const { text } = await merge(dot(A, node("B-1", "b")), dot(A, node("B-2", "")), dot(A, node("B-3", "c")));
  expect(text).toBe(dot(A, node("B-2", ""), node("B-3", "")));
});

test("an item that both sides removed voids nothing", async () => {
  const added = dot(A, node("B-2", "c"));
  expect(await merge(dot(A, node("B-1", "b")), dot(A), added)).toEqual({ text: added, clashes: [], notes: [] });
});
