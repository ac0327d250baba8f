import assert from "node:assert/strict";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { dependencyOrder } from "../../../src/core/model/order.ts";
import { parseGraphFile } from "../../../src/core/syntax/dot/parse.ts";
import { mergeGraphFiles } from "../../../src/operations/merge/graph.ts";
import { FILE, numbered, oneOf, repeated, target } from "../target.ts";

/** An input is the base, ours and theirs, with this between them. */
const BREAK = "\n%%\n";
const NODES = ["A-1", "A-2", "É-3"];
const LINKS = NODES.flatMap((parent) => NODES.filter((child) => child !== parent).map((child) => [parent, child]));

const attributes = oneOf("", " [sha=a]", ' [sha="b"]', " [sha=a, terms=t]", " [sha=b terms=u]", " [sha=a, weight=2]");
const ending = oneOf(";\n", "\n", "; ", "; // c\n", ";\n# d\n", " /* e */\n");
const statement = (absent: number) =>
  fc.oneof({ weight: absent, arbitrary: oneOf(undefined) }, { weight: 6, arbitrary: fc.tuple(attributes, ending) });
const statements = fc.tuple(...NODES.map(() => statement(1)), ...LINKS.map(() => statement(20)));
type Statements = readonly (readonly [string, string] | undefined)[];

function graphOf(all: Statements): string {
  const lines = [...NODES.map((name) => [name]), ...LINKS].map((names, at) => {
    const isHeld = names.every((name) => all[NODES.indexOf(name)]);
    return isHeld && all[at] ? names.map((name) => `"${name}"`).join(" -> ") + all[at].join("") : "";
  });
  return `digraph G {\n${lines.join("")}}\n`;
}

const side = fc.tuple(statements, fc.noBias(fc.nat(511)));
/** Each side takes some statements anew, and the others from the base. */
const grammar = fc.tuple(statements, side, side).map(([base, ...sides]) => {
  const changed = sides.map(([own, mask]) => own.map((one, at) => ((mask >> at) & 1 ? one : base[at])));
  return [base, ...changed].map(graphOf).join(BREAK);
});

type Entries = Map<string, Readonly<Record<string, string>>>;

async function entriesOf(text: string): Promise<Entries> {
  const { nodes, links } = await parseGraphFile(text.trim() ? text : "digraph {}", FILE, DEFAULT_LIMITS);
  return new Map([
    ...nodes.map(({ name, attributes }) => [JSON.stringify([name]), { ...attributes }] as const),
    ...links.map(({ parent, child, attributes }) => [JSON.stringify([parent, child]), { ...attributes }] as const),
  ]);
}

async function hasCycle(text: string): Promise<boolean> {
  const { graph } = await parseGraphFile(text, FILE, DEFAULT_LIMITS);
  return (
    dependencyOrder(
      graph.links.map(({ parent }) => parent),
      (name) => graph.childrenOf(name),
    ).cycles.length > 0
  );
}

function sidesOf(text: string) {
  const [base = "", ours = "", theirs = ""] = text.split(BREAK);
  return { base, ours, theirs };
}

const wide = (statement: (at: number) => string) => `digraph G {\n${numbered(400, statement)}}\n`;
const cycles = (from: string, to: string) => wide((at) => `"A-${at}"; "B-${at}"; "${from}-${at}" -> "${to}-${at}";\n`);

export const merge = target({
  name: "merge",
  grammar,
  seeds: [["a", "b", "c"].map((sha) => `# head\ndigraph G {\nrankdir=LR\n"A-1" [sha=${sha}];\n}\n`).join(BREAK)],
  tokens: [...'"[]{};#', "->", "/* c */", "// c\n", '"A-1"', '"A-4";', "[sha=c]", "[stamp=1]"],
  long: [
    ["", wide((at) => `"A-${at}"; # a${at}\n`), wide((at) => `"B-${at}"; # b${at}\n`)].join(BREAK),
    ["", "digraph G {}", `digraph G {\n${repeated("# c\n")}}`].join(BREAK),
    ["", cycles("A", "B"), cycles("B", "A")].join(BREAK),
  ],
  read: (text) => mergeGraphFiles(sidesOf(text), FILE),
  async check({ text: merged, clashes }, { text }) {
    const texts = sidesOf(text);
    const [base, ours, theirs] = [
      await entriesOf(texts.base),
      await entriesOf(texts.ours),
      await entriesOf(texts.theirs),
    ];
    const swapped = await mergeGraphFiles({ ...texts, ours: texts.theirs, theirs: texts.ours }, FILE);
    if (swapped.clashes.length > 0 !== clashes.length > 0) {
      // A side's own cycle, which lint refuses anyway, may hide a new one that runs through it.
      return assert(
        (await hasCycle(texts.ours)) || (await hasCycle(texts.theirs)),
        "only one order of the sides clashes",
      );
    }
    if (clashes.length > 0) {
      for (const kept of ["$1", "$2"])
        await entriesOf(merged.replace(/^<{7} ours\r?\n([^]*?)^={7}\r?\n([^]*?)^>{7} theirs$/gm, kept));
      return;
    }
    const result = await entriesOf(merged);
    assert.deepEqual(await entriesOf(swapped.text), result, "the order of the sides counts");
    for (const key of new Set([...ours.keys(), ...theirs.keys(), ...result.keys()])) {
      const [was, one, other, now] = [base.get(key), ours.get(key), theirs.get(key), result.get(key)];
      assert.equal(Boolean(now), Boolean(was ? one && other : (one ?? other)), `${key} is lost, or has come back`);
      const isOwn = (side: typeof one) => side && side.sha === now?.sha && (!now?.terms || side.terms === now.terms);
      if (now?.sha) assert(isOwn(one) || isOwn(other), `${key} has a review that neither side made`);
      if (now?.sha && now.sha === was?.sha) assert.equal(one?.sha, other?.sha, `${key} has its voided review back`);
    }
  },
});
