import { expect, test } from "@jest/globals";
import fc from "fast-check";
import matter from "gray-matter";
import { parseItem } from "../../../src/case/project/item-file.ts";
import { layoutOf } from "../../../src/case/project/item-layout.ts";
import { splitItem } from "../../../src/case/project/item-split.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";

const read = async (text: string) => parseItem("A-1", "A-1.md", Buffer.from(text), DEFAULT_LIMITS);

test("gray-matter splits every file where the quick path does, and keeps none in its cache", () => {
  const pieces = [
    "---",
    "---\n",
    "\n---\n",
    "-",
    "\n",
    "\r",
    "\r\n",
    " ",
    "a: 1",
    "# c",
    "<!--",
    "-->",
    "js",
    "x".repeat(3990),
  ];
  const outcome = (split: typeof layoutOf, text: string) => {
    try {
      return split(text, "A-1.md");
    } catch (error) {
      return (error as Error).message;
    }
  };
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(text, (one) => void expect(outcome(splitItem, one)).toEqual(outcome(layoutOf, one))),
    { seed: 1, numRuns: 5000 },
  );
  expect((matter as unknown as { cache: object }).cache).toEqual({});
});

test("frontmatter that names a language is not run", async () => {
  const item = await read("---js\n{ a: (() => { throw new Error('ran'); })() }\n---\nscore: 1\n---\nIt holds.\n");
  expect(item).toMatchObject({ score: 1, text: "It holds." });
});

test.each(["", "<!-- A licence. -->\n"])("an item keeps its other keys, below %j", async (above) => {
  for (const known of ["score: 1", "combine: min", "score: &a 1"]) {
    const item = await read(`${above}---\n${known}\nowner: Ann\ntags: [a]\n---\n\nIt holds.\n`);
    expect(item.otherKeys).toEqual({ owner: "Ann", tags: ["a"] });
  }
  expect((await read(`${above}---\nscore: 1\n---\n`)).otherKeys).toEqual({});
});
