import { expect, test } from "@jest/globals";
import { checkGraph, checkNormativeLinks } from "../../../src/core/model/check-graph.ts";
import type { Item } from "../../../src/core/model/item.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { parseGraphFile } from "../../../src/core/syntax/dot/parse.ts";
import { graphFile } from "../../support/cases.ts";

const graphOf = async (names: string[], links: string[]) =>
  (await parseGraphFile(graphFile(names, links), "g.dot", DEFAULT_LIMITS)).graph;

test("two ways down to one item are no fault", async () => {
  const graph = await graphOf(["A-1", "B-1", "C-1"], ["A-1 -> B-1", "A-1 -> C-1", "B-1 -> C-1"]);
  expect(checkGraph(graph, "g.dot")).toEqual([]);
});

test("every fault is found in one run, with its line", async () => {
  const links = ["A-1 -> B-1", "C-1 -> B-1", "A-1 -> B-1", "B-1 -> A-1", "C-1 -> C-1", "A-1 -> X-1", "Y-1 -> A-1"];
  const faults = checkGraph(await graphOf(["A-1", "B-1", "C-1", "A-1", "BARE"], links), "g.dot");
  expect(faults.map(({ at, message }) => `${at?.line}: ${message}`)).toEqual([
    "8: A-1 is repeated: it is also on line 5",
    "9: the name BARE has no hyphen",
    "12: the link A-1 -> B-1 is repeated: it is also on line 10",
    "15: the link A-1 -> X-1 names the unknown item X-1",
    "16: the link Y-1 -> A-1 names the unknown item Y-1",
    "13: the graph has a cycle: A-1 -> B-1 -> A-1",
    "14: the graph has a cycle: C-1 -> C-1",
  ]);
});

test("a cycle 50,000 long is found, and shown by its ends", async () => {
  const names = Array.from({ length: 50_000 }, (_, index) => `A-${index}`);
  const links = names.map((name, index) => `${name} -> ${names[index + 1] ?? "A-0"}`);
  const faults = checkGraph(await graphOf(names, links), "g.dot");
  expect(faults).toMatchObject([{ message: expect.stringMatching(/A-0 -> A-1 .*\(49971 more\).* A-49999 -> A-0$/) }]);
});

test("a link to or from prose is a fault", async () => {
  const graph = await graphOf(["A-1", "B-1", "C-1"], ["A-1 -> B-1", "A-1 -> C-1", "B-1 -> C-1"]);
  const items = graph.names().map((name) => ({ name, path: `${name}.md`, normative: name !== "B-1" }) as Item);
  expect(checkNormativeLinks(graph, items, "g.dot").map(({ at }) => at?.line)).toEqual([8, 10]);
});
