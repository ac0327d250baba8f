import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { isCosmetic } from "../../../src/case/compare/is-cosmetic.ts";

test.each([
  ["line ends", "a\nb\n", "a\r\nb\r\n"],
  ["trailing space", "a\nb", "a  \nb\t"],
  ["blank lines", "a\nb", "\na\n\n\nb\n"],
  ["a re-wrap", "The pump *shall\nstop* at once.", "The pump\n*shall stop* at\nonce."],
  ["a re-wrap in a list", "- one two\n  three\n- four", "- one\n  two three\n\n- four"],
  ["a re-wrap in a quote", "> one two\n> three", "> one\n> two three"],
  ["a re-wrap beside code", "a `x y` b\nc\n\n```\nf()\n```", "a\n`x y` b c\n\n```\nf() \n```"],
])("markdown: %s is cosmetic", (_, before, after) => {
  expect([isCosmetic(before, after, "markdown"), isCosmetic(after, before, "markdown")]).toEqual([true, true]);
});

test.each([
  ["a space in a number", "within 100 ms", "within 10 0 ms"],
  ["a line end in a word", "is unsafe", "is un\nsafe"],
  ["indentation", "a\n\nb", "a\n\n  b"],
  ["indentation beside a re-wrap", "a c\n\nb", "a\nc\n\n  b"],
  ["nesting", "- a\n- b", "- a\n  - b"],
  ["a wrap that makes a list", "a - b", "a\n- b"],
  ["a wrap that makes a heading", "see # 4", "see\n# 4"],
  ["a blank line that unmakes a heading", "a\n---", "a\n\n---"],
  ["a blank line that makes code", "a\n    b", "a\n\n    b"],
  ["a blank line that breaks emphasis", "~~a\nb~~", "~~a\n\nb~~"],
  ["a blank line that ends a table", "|a|\n|-|\n|b|", "|a|\n|-|\n\n|b|"],
  ["joined rows", "|a|\n|-|\n|b|\n|c|", "|a|\n|-|\n|b| |c|"],
  ["a wrap in a code span", "`a b`", "`a\nb`"],
  ["joined fenced code", "```\na\nb\n```", "```\na b\n```"],
  ["joined indented code", "    a\n    b", "    a b"],
  ["joined HTML", "<pre>\na\nb\n</pre>", "<pre>\na b\n</pre>"],
  ["a lost hard break", "a  \nb", "a b"],
  ["a lost backslash break", "a\\\nb", "a\\ b"],
  ["a joined admonition", "!!! note\n    a", "!!! note a"],
  ["an unused link definition", "a\n\n[x]: one", "a\n\n[x]: two"],
  ["a list's number", "1. a\n2. b", "1. a\n3. b"],
  ["a no-break space", "a", "a\u00a0"],
])("markdown: %s is not cosmetic", (_, before, after) => {
  expect([isCosmetic(before, after, "markdown"), isCosmetic(after, before, "markdown")]).toEqual([false, false]);
});

test.each([
  ["if a:\n  b\n", "if a: \r\n\r\n  b", true],
  ["if a:\n  b\n", "if a:\n    b\n", false],
  ["a\nb\n", "a b\n", false],
  ["rm a \\\nb\n", "rm a \\ \nb\n", false],
  ["rm a \\\nb\n", "rm a \\\n\nb\n", false],
])("code: %j against %j", (before, after, expected) => {
  expect(isCosmetic(before, after, "code")).toBe(expected);
});

test("a change to the words is never cosmetic", () => {
  const piece = fc.constantFrom(
    "a",
    "1",
    " ",
    "  ",
    "\n",
    "\n\n",
    "- ",
    "# ",
    "`",
    "```",
    "*",
    "|",
    "\\",
    "[a]: ",
    "<b>",
  );
  const words = (text: string) => text.split(/\s+/).filter(Boolean);
  let cosmetic = 0;
  fc.assert(
    fc.property(fc.array(piece), piece, fc.array(piece), (head, added, tail) => {
      const [before, after] = [[...head, ...tail].join(""), [...head, added, ...tail].join("")];
      if (!isCosmetic(before, after, "markdown")) return;
      cosmetic++;
      expect(words(after)).toEqual(words(before));
    }),
    { seed: 4, numRuns: 2000 },
  );
  expect(cosmetic).toBeGreaterThan(50);
});
