import { beforeAll, expect, test } from "@jest/globals";
import { citedExcerpt, excerptContent } from "../../../src/core/artifact/excerpt.ts";
import { marksOf } from "../../../src/core/artifact/marks.ts";
import { quickExcerpt, quickOutline } from "../../../src/core/artifact/quick-excerpt.ts";
import { readArtifact } from "../../../src/core/artifact/read.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { cites, createCase, itemFile, reviewedCase, sha256 } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";
import { fixture, release } from "./support.ts";

const read = (text: string) => readArtifact(Buffer.from(text), "a.json", DEFAULT_LIMITS);
const cite = (name: string, root: string) => `references:\n  - {type: module, name: ${name}, roots: [${root}]}\n`;
const UPSTREAM = "evidence: {type: upstream}\n";

function pinned(artifacts: Record<string, string>) {
  const each = (make: (name: string, text: string) => string) =>
    Object.entries(artifacts)
      .map(([name, text]) => `  ${name}: {source: a.json, ${make(name, text)}}\n`)
      .join("");
  return {
    "surety.yaml": `modules:\n${each((name) => `dir: ${name}`)}`,
    "surety.lock": `version: 1\nmodules:\n${each((_, text) => `sha: "${sha256(text)}"`)}`,
    ...Object.fromEntries(Object.values(artifacts).map((text) => [`.surety/copies/${sha256(text)}`, text])),
  };
}

let library: Repo;
async function exported(flags = "", options = {}) {
  await library.ok(`export --artifact ${library.path("a.json")} -P lib ${flags}`, options);
  return library.read("a.json");
}
beforeAll(async () => {
  const items = {
    "LIB-SAFE": "public: true",
    "SECRET-PART": `score: {a: 0.6, b: 1}\n${cites("secret.txt")}`,
    "SECRET-DOUBT": "defeats: [LIB-SAFE]\nstrength: 0.5\naccepted: A secret reason.",
  };
  const files = { "secret.txt": "secret data", "surety.yaml": "strict: true\n" };
  library = await reviewedCase(items, ["LIB-SAFE -> SECRET-PART"], files);
  library.commit();
});

test.each(["2025", "2026", "surety-v1"] as const)("the quick excerpt of %s is the full one", async (layout) => {
  const text = fixture(layout);
  for (const roots of [["VALVE-SAFE"], ["VALVE-SPRING", "VALVE-NOTES"], ["VALVE-WATCHDOG", "VALVE-SAFE"]])
    expect(quickExcerpt(quickOutline(text)!, roots)).toBe(excerptContent(citedExcerpt(await read(text), roots, "a")));
  expect(quickExcerpt(quickOutline(text)!, ["NO-SUCH"])).toBeUndefined();
});

test.each([
  ["a name that sorts otherwise in quotes", "VALVE-SPRING", "VALVE-SAFE 2"],
  ["another form of link", " -> ", "->"],
])("%s is left to the full reader", (_, from, to) => {
  expect(quickOutline(fixture().replaceAll(from, to))).toBeUndefined();
});

test("a release has the same bytes from any folder, time zone and set of tags", async () => {
  const first = await exported("--version 1.2.0");
  library.git("tag", "v1.2.0");
  expect(await exported("--version 1.2.0", { cwd: "items", env: { TZ: "Asia/Tokyo" } })).toBe(first);
  expect((await read(first)).metadata.version).toBe("1.2.0");
  await expect(exported("--version soon")).rejects.toThrow("not a semantic version");
});

test("--public-only leaves no trace of the rest but in the score", async () => {
  const text = await exported("--public-only");
  expect(text).not.toMatch(/secret|terms/i);
  expect(text).not.toContain(sha256("secret data"));
  const artifact = await read(text);
  expect([...artifact.resolved.scores]).toMatchObject([["LIB-SAFE", { score: 0.4 }]]);
  expect(marksOf(artifact)).toEqual([]);

  library.write({ "secret.txt": "other data" });
  const changed = await read(await exported("--public-only"));
  library.write({ "secret.txt": "secret data" });
  expect([changed.resolved.scores.get("LIB-SAFE")?.score, marksOf(changed)]).toEqual([0, ["unreviewed"]]);
  await expect(createCase({ "A-1": "" }).ok("export --artifact a.json -P a --public-only")).rejects.toThrow(
    "no item is public",
  );
});

test("upstream scores each item's own roots, and passes no text on", async () => {
  const modules = { LIB: await exported(), RAW: await exported("--no-validate --allow-failure"), OLD: fixture() };
  const configured = (keys: string) => `evidence: {type: upstream, configuration: {${keys}}}\n`;
  const items = {
    "A-LIB": cite("LIB", "LIB-SAFE") + UPSTREAM,
    "A-OLD": cite("OLD", "VALVE-SAFE, VALVE-WATCHDOG") + UPSTREAM,
    "A-RAW": cite("RAW", "LIB-SAFE") + UPSTREAM,
    "A-ACCEPT": cite("RAW", "LIB-SAFE") + configured("unvalidated: accept"),
    "A-NAMED": configured("name: OLD, roots: [VALVE-SPRING]"),
    "A-PRIVATE": configured("name: LIB, roots: [SECRET-PART]"),
    "A-NONE": UPSTREAM,
  };
  const repo = await reviewedCase(items, [], pinned(modules));
  const { stderr } = await repo.ok("export --artifact out.json -P product");
  expect(stderr).toMatch(/module RAW was made without running validators/);
  expect(stderr).toMatch(/module RAW was made with --allow-failure/);
  expect(stderr).toContain("no public item SECRET-PART");
  const text = repo.read("out.json");
  expect(text).not.toMatch(/SECRET|LIB-SAFE|valve/i);
  const { resolved, details } = await read(text);
  expect(Object.fromEntries([...resolved.scores].map(([name, { score }]) => [name, score]))).toEqual({
    "A-LIB": 0.4,
    "A-OLD": 0.5,
    "A-RAW": 0,
    "A-ACCEPT": 0.4,
    "A-NAMED": 1,
    "A-PRIVATE": 0,
    "A-NONE": 0,
  });
  expect(details?.get("A-LIB")).toMatchObject({ low: 0.3, high: 0.5 });
  expect(details?.get("A-ACCEPT")?.low).toBe(0);
});

test("a module and its file have one hash, and one limit to what is cited", async () => {
  const text = await exported();
  const both = (root: string) => `${cite("LIB", root)}  - {type: artifact, path: a.json, roots: [${root}]}\n`;
  const repo = createCase({ "A-1": both("LIB-SAFE") }, [], { ...pinned({ LIB: text }), "a.json": text });
  await repo.ok("export --artifact out.json -P a");
  const [module, file] = (await read(repo.read("out.json"))).resolved.items.get("A-1")!.references;
  expect(module!.sha).toBe(file!.sha);
  repo.write({ "items/A-1.md": itemFile("A holds.", both("SECRET-PART")) });
  expect((await repo.run("manage lint")).stderr.match(/no public item SECRET-PART/g)).toHaveLength(2);
});

test("a newer layout keeps its limit, or is refused", async () => {
  const newer = (keys: string, more = "") => read(release(fixture(), `a["surety"] = {"version": 2, ${keys}}\n${more}`));
  expect((await newer('"items": {"VALVE-SAFE": {"public": True}}')).citable).toEqual(new Set(["VALVE-SAFE"]));
  await expect(newer('"min_version": 2')).rejects.toThrow("cannot read safely");
  await expect(newer("", 'r["scores"] = []')).rejects.toThrow("cannot read safely");
});
