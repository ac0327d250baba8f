import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { lookupBy, substringIndex } from "../../../src/core/model/lookup.ts";

test("a lookup gives each entry that has one of the keys once, in the list's order", () => {
  const withLetter = lookupBy<string>((word) => word);
  expect(withLetter(["tree", "oak", "ash", "elm"], ["a", "e", "k"])).toEqual(["tree", "oak", "ash", "elm"]);
  expect(withLetter(["tree", "oak", "ash", "elm"], ["e", "z"])).toEqual(["tree", "elm"]);
});

test("a sieve keeps every text that holds the pieces, with its index too", () => {
  const text = (maxLength: number) => fc.string({ unit: fc.constantFrom("a", "b"), maxLength, size: "max" });
  const texts = fc.sample(text(16), { seed: 1, numRuns: 200 });
  const sieve = substringIndex(texts);
  let fewest = texts.length;
  for (const pieces of fc.sample(fc.array(text(9), { maxLength: 2 }), { seed: 2, numRuns: 400 })) {
    const holds = (place: number) => pieces.every((piece) => texts[place]!.includes(piece));
    const kept = sieve(pieces);
    expect(kept.filter(holds)).toEqual([...texts.keys()].filter(holds));
    fewest = Math.min(fewest, kept.length);
  }
  expect(fewest).toBeLessThan(texts.length / 4);
});
