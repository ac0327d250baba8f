import { describe, expect, test } from "@jest/globals";
import { readCase } from "../../src/case/open.ts";
import { cites, sha256 } from "../support/cases.ts";
import { folderOf, hashOf, hashOfLink, workspaceOf } from "../support/in-process.ts";
import type { Repo } from "../support/repo.ts";

const assessed = (repo: Repo, names?: string[]) =>
  readCase(workspaceOf(repo), (open) => (names ? open.only(names) : open.read()));

const [TOP, LEAF] = [hashOf("A-1"), hashOf("B-1", "one", "two")];
const reviewed = () =>
  folderOf(
    { "A-1": TOP, "B-1": LEAF, "A-1 -> B-1": hashOfLink(TOP, LEAF) },
    { "B-1": cites("b", "a") },
    { a: "two", b: "one" },
  );

test.each<[string, (repo: Repo) => unknown, string[], string]>([
  ["nothing", () => undefined, [], "LINKED"],
  ["a score", (repo) => repo.edit("B-1.md", "normative:", "score: 1\nnormative:"), [], "LINKED"],
  ["the parent's text", (repo) => repo.edit("A-1.md", "holds", "fails"), ["A-1"], "SUSPECT"],
  ["a cited file", (repo) => repo.write({ a: "two\n" }), ["B-1"], "SUSPECT"],
  ["the order of what is cited", (repo) => repo.write({ a: "one", b: "two" }), ["B-1"], "SUSPECT"],
])("after a change to %s, the unreviewed items are %j", async (_, change, unreviewed, status) => {
  const repo = reviewed();
  change(repo);
  const { reviews, problems } = await assessed(repo);
  expect([reviews.unreviewedItems(), reviews.linkStatus("A-1", "B-1"), problems]).toEqual([unreviewed, status, []]);
});

test("an item with a lost reference has no hash, not even that of its text alone", async () => {
  const { reviews, problems } = await assessed(
    folderOf({ "A-1": TOP, "B-1": hashOf("B-1") }, { "B-1": cites("lost") }),
  );
  expect([reviews.unreviewedItems(), reviews.hashesOf("B-1")]).toEqual([["B-1"], []]);
  expect(problems).toMatchObject([{ severity: "error", item: "B-1" }]);
});

test("an item that was not asked for counts as unreviewed", async () => {
  const { reviews, problems } = await assessed(reviewed().remove("a"), ["A-1"]);
  expect([reviews.unreviewedItems(), problems]).toEqual([["B-1"], []]);
});

describe("a cited file with CRLF", () => {
  const [CRLF, LF] = ["a\r\nb\r\n", "a\nb\n"];
  const [asSaved, asCommitted] = [hashOf("A-1", CRLF, "x\n", CRLF), hashOf("A-1", LF, "x\n", CRLF)];

  async function withReview(sha: string, attributes: string) {
    const keys = { "A-1": cites("log", "plain", "raw"), "B-1": cites("raw") };
    const files = { log: CRLF, plain: "x\n", raw: CRLF, ".gitattributes": `* ${attributes}\nraw -text\n` };
    const repo = folderOf({ "A-1": sha, "B-1": "" }, keys, files);
    repo.git("init", "-q");
    return assessed(repo);
  }

  test.each([
    ["no review", "", false, [asCommitted, asSaved], LF],
    ["a review as committed", asCommitted, true, [asCommitted, asSaved], LF],
    ["a review as saved", asSaved, true, [asSaved, asCommitted], CRLF],
  ])("that Git converts, with %s", async (_, sha, isReviewed, hashes, content) => {
    const { reviews, references } = await withReview(sha, "text");
    expect([reviews.isReviewed("A-1"), reviews.hashesOf("A-1")]).toEqual([isReviewed, hashes]);
    expect(references.get("A-1")).toMatchObject([
      { origin: "log", sha: sha256(content), hasCarriageReturn: content === CRLF },
      { sha: sha256("x\n") },
      { sha: sha256(CRLF) },
    ]);
    expect(reviews.hashesOf("B-1")).toEqual([hashOf("B-1", CRLF)]);
  });

  test("that Git converts does not stand in for a part of it", async () => {
    const keys = { "A-1": "references: [{type: lines, path: log, from: 1, to: 1}]" };
    const repo = folderOf({ "A-1": hashOf("A-1", LF) }, keys, { log: CRLF, ".gitattributes": "* text\n" });
    repo.git("init", "-q");
    const { reviews } = await assessed(repo);
    expect([reviews.isReviewed("A-1"), reviews.hashesOf("A-1").length]).toEqual([false, 1]);
  });

  test("that Git leaves alone counts only byte for byte", async () => {
    const { reviews } = await withReview(asCommitted, "-text");
    expect([reviews.isReviewed("A-1"), reviews.hashesOf("A-1")]).toEqual([false, [asSaved]]);
  });
});
