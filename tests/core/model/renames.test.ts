import { expect, test } from "@jest/globals";
import { detectRenames } from "../../../src/core/model/renames.ts";

/** An entry is "NAME: text", or "NAME: text | frontmatter". */
const items = (entries: string[]) =>
  entries.map((entry) => {
    const [, name = "", text = "", frontmatter = ""] = /^(.*?): (.*?)(?: \| (.*))?$/.exec(entry)!;
    return { name, text, frontmatter };
  });

test.each<[string, string[], string[], Record<string, string>]>([
  ["one statement", ["A-1: It stops."], ["B-1: It stops."], { "A-1": "B-1" }],
  ["another statement", ["A-1: It stops."], ["B-1: It halts."], {}],
  ["no statement", ["A-1: "], ["B-1: "], {}],
  ["its own name, and a longer one", ["A-1: A-1 needs A-10."], ["B-1: B-1 needs A-10."], { "A-1": "B-1" }],
  ["a mention that was left", ["A-1: See A-1.md."], ["B-1: See A-1.md."], { "A-1": "B-1" }],
  ["a name with a space", ["A-1 x: A-1 x stops."], ["B-2: B-2 stops."], { "A-1 x": "B-2" }],
  [
    "mentions of each other",
    ["A-1: Before A-2.", "A-2: After A-1."],
    ["B-2: After B-1.", "B-1: Before B-2."],
    { "A-1": "B-1", "A-2": "B-2" },
  ],
  ["twins", ["A-1: Same.", "A-2: Same."], ["B-1: Same.", "B-2: Same."], {}],
  [
    "twins with other keys",
    ["A-1: Same. | x", "A-2: Same. | y"],
    ["B-1: Same. | y", "B-2: Same. | x"],
    { "A-1": "B-2", "A-2": "B-1" },
  ],
  [
    "twins that mention different renamed items",
    ["A-1: One.", "A-2: Two.", "A-3: Like A-1.", "A-4: Like A-2."],
    ["B-1: One.", "B-2: Two.", "B-3: Like B-2.", "B-4: Like B-1."],
    { "A-1": "B-1", "A-2": "B-2", "A-3": "B-4", "A-4": "B-3" },
  ],
])("renames among items with %s", (_, gone, come, expected) => {
  expect(Object.fromEntries(detectRenames(items(gone), items(come)))).toEqual(expected);
});
