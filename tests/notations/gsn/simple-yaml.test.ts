import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { parseDocument } from "../../../src/notations/gsn/read/document.ts";
import { readSimple } from "../../../src/notations/gsn/read/simple.ts";

const piece = fc.constantFrom(
  "a",
  "G1",
  "null",
  " ",
  ":",
  "#",
  "[a, b.c]",
  "[a,b]",
  '"x"',
  "'y'",
  "é",
  ",",
  "-",
  "{}",
  "1.10",
);
const value = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
const start = fc.constantFrom("  a: ", "  b:  ", "  c: ", "   d: ", "G2:", "G3: ", " # ", "");
const lines = fc.array(fc.tuple(start, value), { maxLength: 3 });

test("what the quick reader accepts, the library reads the same, to the offset", () => {
  let accepted = 0;
  for (const sample of fc.sample(lines, { seed: 1, numRuns: 4000 })) {
    const text = `G1:\n${sample.map((line) => line.join("")).join("\n")}\n`;
    const quick = readSimple(text);
    if (!quick) continue;
    accepted++;
    // The end marker is beyond the quick reader.
    const { root, repeatedKeys } = parseDocument(Buffer.from(`${text}...\n`), "a", DEFAULT_LIMITS);
    expect({ text, root: quick, repeatedKeys: [] }).toEqual({ text, root, repeatedKeys });
  }
  expect(accepted).toBeGreaterThan(500);
}, 30_000);
