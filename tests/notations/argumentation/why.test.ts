import { expect, test } from "@jest/globals";
import fc from "fast-check";
import type { Framework, Semantics } from "../../../src/notations/argumentation/framework.ts";
import { groundedLabelling } from "../../../src/notations/argumentation/solve/grounded.ts";
import { groundedChain, why } from "../../../src/notations/argumentation/why.ts";
import { make, reasonerOf } from "./small-frameworks.ts";

const ask = (framework: Framework, id: string, semantics: Semantics) =>
  why(id, semantics, framework, reasonerOf(framework));

test("a grounded defence never leans on the argument that it defends", async () => {
  expect((await ask(make("abc", "ab ba cb"), "a", "grounded")).lines).toEqual([
    "a is in: its attacker b is out.",
    "b is out: its attacker c is in.",
    "c is in: nothing attacks it.",
  ]);
});

test("supports and doubt are explained", async () => {
  expect((await ask(make("abc", "ab", "bc"), "c", "grounded")).lines[0]).toBe("c is out: its supporter b is out.");
  expect((await ask(make("a", "", "aa"), "a", "grounded")).lines).toEqual([
    "a is out: it rests on a cycle of supports.",
  ]);
  expect((await ask(make("a", "aa"), "a", "grounded")).lines).toEqual(["a is undecided: its attacker a is undecided."]);
});

test("other semantics give extensions", async () => {
  expect(await ask(make("ab", "ab ba"), "a", "preferred")).toMatchObject({
    acceptance: "some",
    witness: ["a"],
    counterexample: ["b"],
  });
  expect(await ask(make("ab", "ab"), "a", "stable")).toMatchObject({ acceptance: "all", witness: ["a"] });
  expect(await ask(make("a", "aa"), "a", "preferred")).toMatchObject({ acceptance: "none", counterexample: [] });
  expect(await ask(make("a", "aa"), "a", "stable")).toMatchObject({ acceptance: "no-extension" });
  await expect(ask(make("a"), "z", "stable")).rejects.toThrow('no argument "z"');
});

test("the chain agrees with the grounded labelling", () => {
  const edges = (maxLength: number) => fc.uniqueArray(fc.stringMatching(/^[a-f]{2}$/), { maxLength });
  const agrees = fc.property(edges(8), edges(4), (attacks, supports) => {
    const framework = make("abcdef", attacks.join(" "), supports.join(" "));
    expect(framework.arguments.map((_, at) => groundedChain(framework, at)[0]?.label)).toEqual([
      ...groundedLabelling(framework),
    ]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});
