import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, jest, test } from "@jest/globals";
import { readCase } from "../../../src/case/open.ts";
import { readableItems, staleTermsOf } from "../../../src/case/terms.ts";
import { performEdit, planEdit, type CaseEdit } from "../../../src/operations/edit/edit-case.ts";
import { recordLink, requireNormative, setItem } from "../../../src/operations/review/record.ts";
import { cites, sha256 } from "../../support/cases.ts";
import { faultsOf } from "../../support/faults.ts";
import { folderOf, hashOf, hashOfLink, stored, workspaceOf } from "../../support/in-process.ts";
import type { Repo } from "../../support/repo.ts";

const [A, B, C] = [hashOf("A-1"), hashOf("B-1"), hashOf("C-1")];
const STRICT = { "surety.yaml": "strict: true\n" };
const LINKS = { "A-1 -> B-1": "old", "B-1 -> C-1": "old", "B-1 -> D-1": "old", "A-1 -> C-1": "old" };
const GRAPH = { "A-1": A, "B-1": "old", "C-1": C, "D-1": "old", ...LINKS };

const review = (repo: Repo, names: string[], options?: { links?: boolean; unreviewed?: boolean }) =>
  performEdit(setItem, workspaceOf(repo), { items: names, ...options });
const editCase = (repo: Repo, work: (edit: CaseEdit) => Promise<void>) =>
  performEdit({ run: (open) => planEdit(open, work) }, workspaceOf(repo), {});
const stale = (repo: Repo) =>
  readCase(workspaceOf(repo), async (open) => [...(await staleTermsOf(await open.read())).keys()]);

test.each<[string[], { links: true } | undefined, object]>([
  [["B-1"], undefined, { "B-1": B }],
  [["B-1"], { links: true }, { "B-1": B, "A-1 -> B-1": hashOfLink(A, B), "B-1 -> C-1": hashOfLink(B, C) }],
  [["D-1"], { links: true }, { "D-1": hashOf("D-1") }],
])("a review of %j with %j changes only what was reviewed", async (names, options, changed) => {
  const repo = folderOf(GRAPH);
  await review(repo, names, options);
  expect([stored(repo, "sha"), stored(repo, "terms"), await stale(repo)]).toEqual([{ ...GRAPH, ...changed }, {}, []]);
});

test.each<[{ links: true } | undefined, object]>([
  [undefined, { "C-1": "" }],
  [{ links: true }, { "C-1": "", "B-1 -> C-1": "", "A-1 -> C-1": "" }],
])("voiding a review with %j empties its hash", async (options, changed) => {
  const repo = folderOf(GRAPH);
  await review(repo, ["C-1"], { ...options, unreviewed: true });
  expect(stored(repo, "sha")).toEqual({ ...GRAPH, ...changed });
});

test("a lost reference stops the review of its own item and links, and no other", async () => {
  const repo = folderOf(GRAPH, { "C-1": cites("lost", "gone"), "D-1": "references: [{type: unheard-of}]" });
  expect(await faultsOf(() => review(repo, ["B-1", "C-1", "D-1"]))).toMatchObject(
    ["C-1", "C-1", "D-1"].map((item) => ({ item, severity: "error" })),
  );
  const link = () => editCase(repo, async (edit) => recordLink(edit, await edit.read(), "B-1", "D-1"));
  expect(await faultsOf(link)).toMatchObject([{ item: "D-1", severity: "error" }]);
  expect(stored(repo, "sha")).toEqual(GRAPH);
  await review(repo, ["B-1"], { links: true });
  expect(stored(repo, "sha")).toEqual({ ...GRAPH, "B-1": B, "A-1 -> B-1": hashOfLink(A, B) });
});

test("no hash is recorded for an item that is unknown or was not read", async () => {
  const repo = folderOf(GRAPH);
  await expect(review(repo, ["Z-9"])).rejects.toThrow("Z-9");
  await expect(review(repo, ["Z-9"], { unreviewed: true })).rejects.toThrow("Z-9");
  await expect(
    editCase(repo, async (edit) => recordLink(edit, await edit.only(["A-1"]), "A-1", "B-1")),
  ).rejects.toThrow("B-1 was not read");
  expect(stored(repo, "sha")).toEqual(GRAPH);
});

test("prose can have no link", async () => {
  const repo = folderOf({ "A-1": "", "P-1": "" }, { "P-1": "normative: false" });
  const open = await readCase(workspaceOf(repo), (open) => open.read());
  expect(() => requireNormative(open, ["A-1", "Z-9"])).not.toThrow();
  expect(await faultsOf(() => requireNormative(open, ["A-1", "P-1"]))).toMatchObject([
    {
      code: "non-normative-link",
      message: expect.stringContaining("P-1 is not normative"),
      nextStep: expect.stringContaining("normative: true"),
      at: { file: "P-1.md" },
    },
  ]);
});

test("a strict review records the item's terms, defeaters and default rule too, and a raise makes them stale", async () => {
  const keys = { "B-1": "score: 0.5", "D-1": "defeats: [A-1]" };
  const graph = { "A-1": "", "B-1": "", "C-1": "", "D-1": "", "A-1 -> B-1": "" };
  const repo = folderOf(graph, keys, { "surety.yaml": "strict: true\ncombine: min\n" });
  await review(repo, ["A-1", "B-1"]);
  expect(stored(repo, "terms")).toEqual({
    "A-1": sha256('{"children":{"B-1":1},"combine":"min","defeaters":["D-1"]}'),
    "B-1": sha256('{"score":0.5}'),
  });
  expect(await stale(repo)).toEqual(["D-1"]);
  expect(await stale(repo.edit("B-1.md", "0.5", "0.9").edit("D-1.md", "[A-1]", "[]"))).toEqual(["A-1", "B-1"]);
});

test("a broken item elsewhere does not stop a strict review", async () => {
  const repo = folderOf({ "A-1": "", "B-1": "" }, { "A-1": "score: 1", "B-1": "score: 2" }, STRICT);
  await review(repo, ["A-1"]);
  expect(stored(repo, "terms")).toEqual({ "A-1": sha256('{"score":1}') });
});

test("a fault of ours is not taken for a broken item", async () => {
  await readCase(workspaceOf(folderOf({ "A-1": "" })), async ({ project }) => {
    jest.spyOn(project.source, "read").mockImplementation(() => {
      throw new TypeError("a fault");
    });
    await expect(readableItems(project)).rejects.toThrow("a fault");
  });
});

test("a broken lock does not stop the review of what is local", async () => {
  const repo = folderOf({ "A-1": "" }, { "A-1": cites("log") }, { log: "ok", "surety.lock": "<<<<<<< ours\n[" });
  await review(repo, ["A-1"]);
  expect(stored(repo, "sha")).toEqual({ "A-1": hashOf("A-1", "ok") });
});

test("a review locks the remote content that it rests on, and not that of an unreviewed neighbour", async () => {
  const server = createServer(({ url }, response) => response.end(url)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const at = (path: string) =>
    `references: [{type: url, url: "http://127.0.0.1:${(server.address() as AddressInfo).port}${path}"}]`;
  const repo = folderOf({ "A-1": "", "B-1": "", "A-1 -> B-1": "" }, { "A-1": at("/a"), "B-1": at("/b") });
  await review(repo, ["A-1"], { links: true }).finally(() => server.close().closeAllConnections());
  expect(stored(repo, "sha")).toEqual({ "A-1": hashOf("A-1", "/a"), "B-1": "", "A-1 -> B-1": "" });
  expect(repo.read("surety.lock")).toContain(sha256("/a"));
  expect(repo.read("surety.lock")).not.toContain(sha256("/b"));
});

test("the stale terms of some items count the defeaters among the others", async () => {
  const repo = folderOf({ "A-1": "", "B-1": "", "D-1": "" }, { "B-1": "score: 1", "D-1": "defeats: [A-1]" }, STRICT);
  await review(repo, ["B-1"]);
  const staleOf = (read?: string[], names?: string[]) =>
    readCase(workspaceOf(repo), async (open) => [
      ...(await staleTermsOf(await (read ? open.only(read) : open.read()), names)),
    ]);
  expect(await staleOf(["A-1", "B-1"])).toEqual([["A-1", { defeaters: ["D-1"] }]]);
  expect(await staleOf(undefined, ["B-1", "D-1", "Z-9"])).toEqual([["D-1", { defeats: ["A-1"] }]]);
  repo.remove("surety.yaml");
  expect(await staleOf()).toEqual([]);
});
