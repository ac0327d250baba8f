import assert from "node:assert/strict";
import fc from "fast-check";
import { parseConstraints, parsePreferences } from "../../../src/notations/argumentation/filter.ts";
import { holds } from "../../../src/notations/argumentation/formula.ts";
import type { Label } from "../../../src/notations/argumentation/framework.ts";
import { FILE, oneOf, repeated, target } from "../target.ts";

const LABELS = ["in", "ou", "un"] as const;
const LABELLINGS = LABELS.flatMap((a) => LABELS.map((b): Record<string, Label> => ({ a, 'b ("2")': b })));

/** A formula's text, how tightly it binds, and its truth in each labelling. */
interface Written {
  readonly text: string;
  readonly binds: number;
  readonly truth: boolean[];
}

const atom = fc
  .tuple(oneOf(...LABELS), oneOf(["a", "a"], [" a ", "a"], ['"b (""2"")"', 'b ("2")'], ["c", "c"]))
  .map(([label, [name, id]]) => ({
    text: `${label}(${name})`,
    binds: 3,
    truth: LABELLINGS.map((of) => of[id] === label),
  }));

const within = (binds: number, part: Written) => (part.binds < binds ? `(${part.text})` : part.text);
const joined =
  (mark: string, binds: number, op: (a: boolean, b: boolean) => boolean) => (pair: [Written, Written]) => ({
    text: pair.map((part) => within(binds, part)).join(mark),
    binds,
    truth: pair[0].truth.map((left, at) => op(left, pair[1].truth[at] === true)),
  });

function formula(depth: number): fc.Arbitrary<Written> {
  if (depth === 0) return atom;
  const part = formula(depth - 1);
  return fc.oneof(
    atom,
    part.map((inner) => ({ text: `!${within(3, inner)}`, binds: 3, truth: inner.truth.map((value) => !value) })),
    fc.tuple(part, part).map(joined(", ", 2, (a, b) => a && b)),
    fc.tuple(part, part).map(joined(";", 1, (a, b) => a || b)),
  );
}

const preference = fc.tuple(formula(2), formula(2)).map(joined(" > ", 0, (a, b) => a || !b));

export const FILTER_TARGETS = [
  { name: "constraints", parse: parseConstraints, grammar: formula(4) },
  { name: "preferences", parse: parsePreferences, grammar: fc.oneof(formula(3), preference) },
].map(({ name, parse, grammar }) =>
  target({
    name,
    grammar: grammar.map(({ text, truth }) => ({ text, meaning: [truth] })),
    seeds: ['in(a), !(ou(b); un(c))\n\n!in("x, y")\r\n'],
    tokens: [...'(),;!>" \n', "in(", "in(a)", "ou", '""'],
    long: [
      `${repeated("(")}in(a)${repeated(")")}`,
      `${repeated("!")}in(a)`,
      `${repeated('in("a),')}in(a)`,
      `in("${repeated("a", 10_000_000)}`,
      repeated("x\n", 300_000),
    ],
    read: (text) => parse(text, FILE),
    check(conditions, { text, meaning }) {
      const truths = (all: typeof conditions) =>
        all.map(({ formula }) => LABELLINGS.map((labelling) => holds(formula, (id) => labelling[id])));
      assert.equal(conditions.length, text.split(/[\r\n]/).filter((line) => line.trim()).length, "a line was dropped");
      if (meaning) assert.deepEqual(truths(conditions), meaning);
      for (const { formula } of conditions) {
        const atoms = formula.filter((token) => typeof token !== "string").length;
        assert.equal(formula.filter((token) => token === "," || token === ";" || token === ">").length, atoms - 1);
      }
    },
  }),
);
