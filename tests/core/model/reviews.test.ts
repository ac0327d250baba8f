import { expect, test } from "@jest/globals";
import { Graph } from "../../../src/core/model/graph.ts";
import { LINK_STATUSES, Reviews } from "../../../src/core/model/reviews.ts";
import { sha256 } from "../../support/cases.ts";

const hex = (byte: number) => Buffer.alloc(32, byte).toString("hex");
const linked = (parent: number, child: number) => sha256(Buffer.alloc(32, parent), Buffer.alloc(32, child));
const attributesOf = (sha: string | undefined): Record<string, string> => (sha === undefined ? {} : { sha });

/** A has the present hashes 1 and 2, B has 3 and 4, and C, whose reference is lost, has none. */
function reviewsOf(shaOfA: string | undefined, shaOfLinks: string | undefined) {
  const nodes = Object.entries({ A: shaOfA, B: hex(3), C: hex(5) });
  const graph = new Graph(
    nodes.map(([name, sha]) => ({ name, attributes: attributesOf(sha), line: 1 })),
    ["B", "C"].map((child) => ({ parent: "A", child, attributes: attributesOf(shaOfLinks), line: 1 })),
  );
  return new Reviews(graph, new Map(Object.entries({ A: [hex(1), hex(2)], B: [hex(3), hex(4)], Z: [hex(6)] })));
}

test.each<[string, string | undefined, string[]]>([
  ["its hash", hex(1), ["C"]],
  ["its second hash", hex(2), ["C"]],
  ["another item's hash", hex(3), ["A", "C"]],
  ["the start of its hash", hex(1).slice(0, 40), ["A", "C"]],
  ["an empty hash", "", ["A", "C"]],
  ["no hash", undefined, ["A", "C"]],
])("when A stores %s, the unreviewed are as documented", (_, sha, unreviewed) => {
  expect(reviewsOf(sha, "").unreviewedItems()).toEqual(unreviewed);
});

test.each<[string, string | undefined, string]>([
  ["both first hashes", linked(1, 3), "LINKED"],
  ["both second hashes", linked(2, 4), "LINKED"],
  ["one of each", linked(1, 4), "LINKED"],
  ["its ends swapped", linked(3, 1), "SUSPECT"],
  ["its child's stored hash", linked(1, 5), "SUSPECT"],
  ["the parent alone", sha256(Buffer.alloc(32, 1)), "SUSPECT"],
  ["an empty hash", "", "SUSPECT"],
  ["no hash", undefined, "SUSPECT"],
])("a link that stores %s has the documented status", (_, sha, status) => {
  const reviews = reviewsOf("", sha);
  expect(reviews.linkStatus("A", "B")).toBe(status);
  expect(reviews.suspectLinks().map(({ child }) => child)).toEqual(status === "LINKED" ? ["C"] : ["B", "C"]);
});

test("the three statuses are trudag's, and a link has a direction", () => {
  const reviews = reviewsOf(hex(1), linked(1, 3));
  const found = [reviews.linkStatus("A", "B"), reviews.linkStatus("A", "C"), reviews.linkStatus("B", "A")];
  expect(found).toEqual(["LINKED", "SUSPECT", "UNLINKED"]);
  expect(LINK_STATUSES).toEqual(found);
});

test("a review records the first hash, and nothing where an end has none", () => {
  const reviews = reviewsOf("", "");
  expect([reviews.hashOf("A"), reviews.linkHashOf("A", "B")]).toEqual([hex(1), linked(1, 3)]);
  for (const hash of [reviews.hashOf("C"), reviews.linkHashOf("A", "C"), reviews.linkHashOf("C", "A")])
    expect(hash).toBeUndefined();
});

test("an item outside the graph is not reviewed", () => {
  expect(reviewsOf("", "").isReviewed("Z")).toBe(false);
});
