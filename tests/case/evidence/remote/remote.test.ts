import type { RequestListener } from "node:http";
import { expect, test } from "@jest/globals";
import { createCase, sha256 } from "../../../support/cases.ts";
import { loopback } from "../../../support/loopback.ts";
import { Repo } from "../../../support/repo.ts";

const cite = (reference: object) => ({ "A-1": `score: 0.5\nreferences: [${JSON.stringify(reference)}]` });
const copyOf = (text: string) => `.surety/copies/${sha256(text)}`;
const status =
  (code: number): RequestListener =>
  (_, response) =>
    response.writeHead(code, { "retry-after": "0" }).end("page");
const lint = async (repo: Repo, flags = "") =>
  JSON.parse((await repo.run(`manage lint --format json ${flags}`)).stdout);

async function reviewed(keys = {}, files = {}) {
  const site = { answer: ((_, response) => response.writeHead(200, { etag: '"1"' }).end("one\n")) as RequestListener };
  const server = await loopback((request, response) => site.answer(request, response));
  const repo = createCase(cite({ type: "url", url: `${server.url}/a.md`, ...keys }), [], files);
  Object.assign(repo.env, { DOCS_TOKEN: "s3cret", SURETY_TOKEN_HOSTS: server.host });
  return { ...server, site, repo: await repo.reviewAll() };
}

test("only a change of content voids the review, and the reviewed copy stays", async () => {
  const { repo, site, requests } = await reviewed();
  repo.commit();
  site.answer = status(304);
  expect(await lint(repo)).toMatchObject({ unreviewed_items: [], problems: [] });
  expect(requests.at(-1)!.headers["if-none-match"]).toBe('"1"');
  site.answer = (_, response) => response.end("one\r\n");
  expect(await repo.unreviewed()).toEqual([]);
  site.answer = (_, response) => response.end("two\n");
  expect((await repo.ok("refs list")).stdout).toMatch(/^changed +A-1 url/);
  const diff = await repo.run("manage diff lint --git-rev HEAD --format json");
  expect(JSON.parse(diff.stdout).added.unreviewed_items).toEqual(["A-1"]);
  expect(repo.git("status", "--porcelain")).toBe("");
  await repo.ok("refs update");
  expect([repo.read(copyOf("one\n")), repo.read(copyOf("two\n"))]).toEqual(["one\n", "two\n"]);
  expect((await lint(repo, "--offline")).unreviewed_items).toEqual(["A-1"]);
}, 60_000);

test("offline asks nobody, and refuses a damaged copy", async () => {
  const { repo, requests } = await reviewed();
  expect(JSON.parse((await repo.ok("--offline score --format json")).stdout)).toMatchObject({
    on_copy: ["A-1"],
    scores: [{ score: 0.5 }],
  });
  repo.write({ [copyOf("one\n")]: "forged" });
  expect((await lint(repo, "--offline")).problems).toMatchObject([{ code: "bad-copy" }]);
  expect(requests).toHaveLength(1);
}, 60_000);

test("a copy stands in for silence, never for an answer", async () => {
  const { repo, site } = await reviewed();
  repo.write({ "surety.yaml": "limits: {remote_seconds: 1.5, remote_bytes: 1000}" });
  for (site.answer of [status(429), status(500), () => undefined]) {
    expect(await lint(repo)).toMatchObject({ unreviewed_items: [], on_copy: ["A-1"] });
  }
  const endless: RequestListener = (_, response) => void response.write("x".repeat(5000));
  for (site.answer of [status(404), status(410), endless]) {
    expect(await lint(repo)).toMatchObject({ unreviewed_items: ["A-1"], problems: [{ severity: "error" }] });
  }
}, 60_000);

test("interval skips a fetch, but not for refs update, nor once the source is gone", async () => {
  const { repo, site, requests } = await reviewed({ interval: "7d" });
  site.answer = status(404);
  expect(await repo.unreviewed()).toEqual([]);
  expect(requests).toHaveLength(1);
  expect((await repo.run("refs update")).code).toBe(1);
  expect(await repo.unreviewed()).toEqual(["A-1"]);
}, 60_000);

test("a token follows no redirect, and its content is copied only on request", async () => {
  const { repo, site, requests } = await reviewed({ token: "DOCS_TOKEN" });
  expect(requests[0]!.headers.authorization).toBe("Bearer s3cret");
  expect(repo.exists(".surety")).toBe(false);
  expect((await lint(repo, "--offline")).unreviewed_items).toEqual([]);
  const other = await loopback((_, response) => response.end("one\n"));
  site.answer = (_, response) => response.writeHead(302, { location: other.url }).end();
  const run = await repo.write({ "surety.yaml": "mirror: all" }).ok("--verbose refs update");
  expect(repo.exists(copyOf("one\n"))).toBe(true);
  expect(JSON.stringify([run, repo.snapshot(), other.requests[0]!.headers])).not.toContain("s3cret");
}, 60_000);

test("git cites one file of an allowed repository", async () => {
  const upstream = Repo.create({ "a.txt": "one\n" });
  const commit = upstream.commit();
  const repo = createCase(cite({ type: "git", repo: upstream.root, rev: "main", path: "a.txt" }));
  expect((await lint(repo)).problems).toMatchObject([{ code: "outside-project" }]);
  await repo.write({ "surety.yaml": `allowed_folders: ["${upstream.root}"]` }).reviewAll();
  expect(repo.read("surety.lock")).toContain(commit);
  upstream.write({ "b.txt": "other" }).commit();
  expect(await repo.unreviewed()).toEqual([]);
  upstream.write({ "a.txt": "two\n" }).commit();
  expect(await lint(repo)).toMatchObject({ unreviewed_items: ["A-1"], problems: [] });
  upstream.remove("a.txt").commit();
  expect((await lint(repo)).problems).toMatchObject([{ code: "remote-refused" }]);
}, 60_000);

test("git takes no option or helper from an item, and tells silence from gone", async () => {
  const { url } = await loopback(
    (request, response) =>
      request.url!.startsWith("/stall") || status(Number(request.url!.slice(1, 4)))(request, response),
  );
  const keys = [
    { repo: "ext::true" },
    { repo: "--upload-pack=true" },
    { rev: "--all" },
    { rev: "a:b" },
    { path: "../a" },
  ];
  const served = ["503", "404", "401", "stall"].map((path) => ({ repo: `${url}/${path}` }));
  const references = [...keys, ...served].map((one) => ({ type: "git", repo: ".", rev: "main", path: "a", ...one }));
  const repo = createCase({ "A-1": `references: ${JSON.stringify(references)}` }, [], {
    "surety.yaml": "limits: {remote_seconds: 3}",
  });
  const codes = [...keys.map(() => "bad-reference"), "remote-unreachable", "remote-refused", "remote-refused", "limit"];
  expect((await lint(repo)).problems).toMatchObject(codes.map((code) => ({ code })));
}, 60_000);

test("a plugin type that the settings call remote is mirrored", async () => {
  const { url, server } = await loopback((_, response) => response.end("one\n"));
  const plugin = `from urllib.request import urlopen
from trudag.dotstop.core.reference.references import BaseReference
class Page(BaseReference):
    def __init__(self, address): self.address = address
    @classmethod
    def type(cls): return "page"
    @property
    def content(self): return urlopen(self.address).read()
    def as_markdown(self, filepath=None): return "page"
`;
  const files = { ".dotstop_extensions/references.py": plugin, "surety.yaml": "remote_types: [page]" };
  const repo = await createCase(cite({ type: "page", address: url }), [], files).reviewAll();
  expect(repo.read(copyOf("one\n"))).toBe("one\n");
  server.close().closeAllConnections();
  expect(await lint(repo)).toMatchObject({ unreviewed_items: [], on_copy: ["A-1"] });
  expect((await repo.run("--no-plugins --offline score")).stdout).toMatch(/A-1 = 0(\.0+)?$/m);
}, 60_000);
